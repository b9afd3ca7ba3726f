package isochron.app.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import isochron.engine.io.FileFaults;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Writes the README, and every page and picture that it leads to, as HTML for a browser. */
public final class Manual {
    private static final String PAGES = "pages/";
    private static final String FIRST_PAGE = "README.md";
    private static final String STYLE = "manual.css";
    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());

    private final Set<String> found = new HashSet<>(Set.of(FIRST_PAGE));
    private final Queue<String> unwritten = new ArrayDeque<>(found);

    private Manual() {}

    /** Gives the first page. The message of a failure is ready to be shown. */
    public static Path writeTo(Path folder) throws IOException {
        Manual manual = new Manual();
        write(folder.resolve(STYLE), read(STYLE));
        for (String name = manual.unwritten.poll(); name != null; name = manual.unwritten.poll()) {
            byte[] content = read(PAGES + name);
            write(folder.resolve(asHtml(name)), name.endsWith(".md") ? manual.page(name, content) : content);
        }
        return folder.resolve(asHtml(FIRST_PAGE));
    }

    private byte[] page(String name, byte[] markdown) {
        Node page = Parser.builder().extensions(EXTENSIONS).build().parse(new String(markdown, UTF_8));
        page.accept(new AbstractVisitor() {
            @Override
            public void visit(Link link) {
                visitChildren(link);
                if (follow(name, link.getDestination())) {
                    link.setDestination(asHtml(link.getDestination()));
                } else if (!URI.create(link.getDestination()).isAbsolute()) {
                    // It leads into the sources, which are not here, so only its words stay.
                    while (link.getFirstChild() != null) {
                        link.insertBefore(link.getFirstChild());
                    }
                    link.unlink();
                }
            }

            @Override
            public void visit(Image image) {
                var unused = follow(name, image.getDestination());
            }
        });
        String top = "../".repeat(name.split("/", -1).length - 1);
        return """
                <!doctype html><html lang="en"><meta charset="utf-8"><title>Isochron manual</title>
                <link rel="stylesheet" href="%s"><nav><a href="%s">Isochron manual</a></nav>
                %s</html>
                """.formatted(
                        top + STYLE,
                        top + asHtml(FIRST_PAGE),
                        HtmlRenderer.builder().extensions(EXTENSIONS).build().render(page))
                .getBytes(UTF_8);
    }

    /** Says whether a destination is a part of the manual, and sees to its being written. */
    private boolean follow(String from, String destination) {
        URI target = URI.create(from).resolve(destination);
        if (target.isAbsolute() || Manual.class.getResource(PAGES + target.getPath()) == null) {
            return false;
        }
        if (found.add(target.getPath())) {
            unwritten.add(target.getPath());
        }
        return true;
    }

    private static String asHtml(String name) {
        return name.replaceFirst("\\.md(?=#|$)", ".html");
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream in = Manual.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new IOException("this build of Isochron has no manual");
            }
            return in.readAllBytes();
        }
    }

    private static void write(Path file, byte[] content) throws IOException {
        try {
            Files.createDirectories(file.resolveSibling(""));
            Files.write(file, content);
        } catch (IOException failure) {
            throw FileFaults.writing(file, failure);
        }
    }
}
