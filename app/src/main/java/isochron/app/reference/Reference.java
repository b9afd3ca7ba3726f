package isochron.app.reference;

import isochron.api.Category;
import isochron.api.ModuleSpec;
import isochron.engine.catalog.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The Markdown of the reference: an index, and a page for each family. */
final class Reference {
    static final String PICTURES = "pictures";

    private static final String INDEX = "README.md";
    static final String NOTICE =
            "<!-- Written by `isochron reference` from the modules' specs. Change a spec, not this page. -->";
    private static final Set<Category> NONLINEAR =
            Set.of(Category.CYCLES, Category.CHAOS, Category.PHASES, Category.LOOPS);

    private final List<ModuleSpec> specs;

    Reference(Catalog catalog) {
        specs = catalog.entries().stream().map(Catalog.Entry::spec).toList();
    }

    /** The text of each page, by its file name. */
    Map<String, String> pages() {
        Map<String, String> pages = new LinkedHashMap<>();
        List<String> families = new ArrayList<>();
        for (Category category : Category.values()) {
            List<ModuleSpec> family =
                    specs.stream().filter(spec -> spec.category() == category).toList();
            if (!family.isEmpty()) {
                String file = category.name().toLowerCase(Locale.ROOT) + ".md";
                pages.put(file, page(category, family));
                String links = family.stream().map(spec -> link(spec, file)).collect(Collectors.joining(", "));
                families.add(Markdown.row("[" + category.label() + "](" + file + ")", links));
            }
        }
        pages.put(INDEX, index(families));
        return pages;
    }

    /** The modules that get a picture. */
    List<ModuleSpec> pictured() {
        return specs.stream().filter(Reference::isPictured).toList();
    }

    static String pictureFile(ModuleSpec spec) {
        return PICTURES + "/" + spec.type() + ".png";
    }

    private static boolean isPictured(ModuleSpec spec) {
        return !spec.outputs().isEmpty()
                && (NONLINEAR.contains(spec.category()) || spec.type().startsWith("nonlinear."));
    }

    private static String index(List<String> families) {
        return Markdown.blocks(List.of(
                NOTICE,
                "# Modules",
                Markdown.table(List.of("family", "modules"), families),
                "## Reading an entry",
                """
                Each module is shown with its settings at their defaults. Some settings add or remove ports.

                Every input has a value: its knob plus its cables, each times the cable's gain. The *range* is the knob's \
                travel. Where cables and typed values can go further, the limits follow in brackets. An input whose range \
                is a kind of signal is a socket with no knob on the card.

                A picture shows the module at its defaults, at middle C: its phase portrait, and the spectrum of its main \
                output. A module with no portrait of its own is drawn against itself a quarter of a period before.

                [The papers](../papers.md) says where a module differs from its source, and why."""));
    }

    private static String page(Category category, List<ModuleSpec> family) {
        List<String> blocks = new ArrayList<>(List.of(NOTICE, "# " + category.label()));
        blocks.add(family.stream().map(spec -> link(spec, "")).collect(Collectors.joining(" · ")) + " · [all modules]("
                + INDEX + ")");
        for (ModuleSpec spec : family) {
            blocks.add("## " + spec.name());
            blocks.add(("`" + spec.type() + "`. " + Markdown.escaped(spec.summary())).strip());
            if (isPictured(spec)) {
                blocks.add("![Portrait and spectrum of " + spec.name() + "](" + pictureFile(spec) + ")");
            }
            blocks.addAll(ModuleSection.blocks(spec));
        }
        return Markdown.blocks(blocks);
    }

    private static String link(ModuleSpec spec, String file) {
        return "[" + spec.name() + "](" + file + "#" + Markdown.anchor(spec.name()) + ")";
    }
}
