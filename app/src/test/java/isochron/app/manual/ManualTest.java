package isochron.app.manual;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.testing.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static final Pattern REFERENCE = Pattern.compile("(?:href|src)=\"([^\":]*)\"");

    @Test
    void everyPageIsThereAndEveryLinkLeadsToItsFileAndHeading(@TempDir Path folder) throws IOException {
        assertThat(Manual.writeTo(folder)).content().contains("<h1 id=\"isochron\">", "<table>", "docs/tutorial.html");

        SoftAssertions softly = new SoftAssertions();
        for (Path source : files(Fixtures.checkout().resolve("docs"), ".md")) {
            softly.assertThat(folder.resolve(
                            Fixtures.checkout().relativize(source).toString().replace(".md", ".html")))
                    .exists();
        }
        for (Path page : files(folder, ".html")) {
            for (Matcher reference = REFERENCE.matcher(Files.readString(page)); reference.find(); ) {
                URI link = URI.create(reference.group(1));
                Path target = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
                boolean leads = Files.isRegularFile(target)
                        && (link.getFragment() == null
                                || Files.readString(target).contains("id=\"" + link.getFragment() + "\""));
                softly.assertThat(leads)
                        .as("%s in %s", link, folder.relativize(page))
                        .isTrue();
            }
        }
        softly.assertAll();
    }

    private static List<Path> files(Path folder, String extension) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(extension)).toList();
        }
    }
}
