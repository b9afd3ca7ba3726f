package isochron.dynamics.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** For Jazzer: any text, in any notation, gives either a system that keeps the tree's promises, or a printable error inside the text. */
public final class EquationFuzzTarget {
    private EquationFuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] data) {
        check(new String(data, StandardCharsets.UTF_8));
    }

    static void check(String text) {
        EquationText read;
        try {
            read = EquationText.read(text);
        } catch (EquationException error) {
            checkPlace(text, error.line(), error.column());
            assertThat(error.hint()).isNotBlank();
            assertThat(error.getMessage()).doesNotContainPattern("\\p{C}").hasSizeLessThan(400);
            return;
        }
        checkSystem(read.equations());
        read.remarks().forEach(remark -> checkPlace(text, remark.line(), remark.column()));
        String plain = read.plain();
        // A longer one could pass the limits that the text itself keeps.
        if (plain.length() < Equations.MAX_LEVELS * 2) {
            assertThat(EquationText.read(plain).plain()).isEqualTo(plain);
        }
    }

    private static void checkPlace(String text, int line, int column) {
        String[] lines = text.split("\\R", -1);
        assertThat(line).isBetween(1, lines.length);
        assertThat(column).isBetween(1, lines[line - 1].length() + 1);
    }

    private static void checkSystem(Equations system) {
        List<Expression> lets = system.lets();
        for (int i = 0; i < lets.size(); i++) {
            checkTree(lets.get(i), i, 1);
        }
        checkTree(system.out(), lets.size(), 1);
        for (Equations.State state : system.states()) {
            assertThat(state.name()).matches("[\\p{L}_][\\p{L}\\d_]*");
            checkTree(state.rule(), lets.size(), 1);
        }
        for (Equations.Parameter parameter : system.parameters()) {
            assertThat(parameter.min()).isLessThan(parameter.max());
            assertThat(parameter.initial()).isBetween(parameter.min(), parameter.max());
        }
    }

    private static void checkTree(Expression tree, int letsBefore, int depth) {
        assertThat(depth).isLessThanOrEqualTo(Expression.MAX_DEPTH);
        if (tree instanceof Expression.Apply apply) {
            assertThat(apply.operands()).hasSize(apply.operator().arity());
            apply.operands().forEach(operand -> checkTree(operand, letsBefore, depth + 1));
        } else if (tree instanceof Expression.Let let) {
            assertThat(let.index()).isLessThan(letsBefore);
        } else if (tree instanceof Expression.Constant constant) {
            assertThat(constant.value()).isFinite();
        }
    }
}
