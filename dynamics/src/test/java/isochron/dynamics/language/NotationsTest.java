package isochron.dynamics.language;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NotationsTest {
    record Case(String name, String pasted, String plain) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (String file : List.of("printed.txt", "latex.txt", "programs.txt")) {
            try (InputStream in = Objects.requireNonNull(NotationsTest.class.getResourceAsStream(file))) {
                new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .replace("\r\n", "\n").transform(text -> List.of(text.split("\n=== ", -1))).stream()
                                .skip(1)
                                .map(block -> block.split("\n---\n|(?<=\\A.{1,80})\n", 3))
                                .forEach(parts -> cases.add(new Case(parts[0], parts[1], parts[2])));
            }
        }
        return cases;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void aPasteIsTheSystemThatItMeansAndSoIsItsPlainForm(Case each) {
        EquationText read = EquationText.read(each.pasted());
        Equations meant = Equations.parse(each.plain());

        SameSystem.check(read.equations(), meant);
        SameSystem.check(Equations.parse(read.plain()), meant);
    }
}
