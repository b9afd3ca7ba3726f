package isochron.app.editor.layout;

import isochron.api.ModuleSpec;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the shape of a card.
 *
 * @param spec null if the module's type is not installed
 * @param usedInputs inputs that must have a row, because they have a cable or a subpatch shows them
 */
public record CardContent(
        PatchModule module, @Nullable ModuleSpec spec, Set<String> usedInputs, Set<String> usedOutputs) {

    /**
     * The cards of one level of a patch, by id.
     *
     * @param scope the path of the level with a slash at its end, or empty at the top
     */
    public static Map<String, CardContent> of(Subpatch level, String scope, Circuit circuit) {
        Map<String, CardContent> cards = new LinkedHashMap<>();
        for (PatchModule module : level.patch().modules()) {
            cards.putIfAbsent(
                    module.id(),
                    new CardContent(
                            module, specOf(module, scope, circuit).orElse(null), new TreeSet<>(), new TreeSet<>()));
        }
        for (Cable cable : level.patch().cables()) {
            use(cards, cable.from(), CardContent::usedOutputs);
            use(cards, cable.to(), CardContent::usedInputs);
        }
        level.inputs().forEach(shown -> use(cards, shown.inner(), CardContent::usedInputs));
        level.outputs().forEach(shown -> use(cards, shown.inner(), CardContent::usedOutputs));
        return cards;
    }

    /** A module's spec; while one of its settings is wrong, that of its type, so that the setting can be corrected. */
    public static Optional<ModuleSpec> specOf(PatchModule module, String scope, Circuit circuit) {
        return circuit.spec(scope + module.id())
                .or(() -> circuit.catalog().find(module.type()).map(Catalog.Entry::spec));
    }

    public String title() {
        if (!module.title().isBlank()) {
            return module.title();
        }
        return spec == null ? module.type() : spec.name();
    }

    /** What the user calls a module, on any level. */
    public static String titleOf(PatchModule module, Catalog catalog) {
        return new CardContent(
                        module,
                        catalog.find(module.type()).map(Catalog.Entry::spec).orElse(null),
                        Set.of(),
                        Set.of())
                .title();
    }

    public CardShape shape(boolean unfolded) {
        return new CardPlanner(this, unfolded).plan();
    }

    /** The room that the folded card takes where it stands. */
    public Box box() {
        return shape(false).at(corner(module));
    }

    /** Where a module is. The editor gives every module a place on opening its patch. */
    public static Position corner(PatchModule module) {
        return Objects.requireNonNullElse(module.at(), new Position(0, 0));
    }

    private static void use(Map<String, CardContent> cards, PortRef port, Function<CardContent, Set<String>> side) {
        CardContent card = cards.get(port.module());
        if (card != null) {
            side.apply(card).add(port.port());
        }
    }
}
