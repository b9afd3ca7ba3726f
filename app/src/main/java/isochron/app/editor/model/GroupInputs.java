package isochron.app.editor.model;

import isochron.api.Output;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The inputs of a subpatch that is being made. Each source outside needs one, however many inner inputs it feeds, and sources
 * that feed the same ones alike share it. A source is an output, or an input that the level itself shows.
 */
final class GroupInputs {
    private record Target(PortRef input, double gain) {}

    private final String id;
    private final Predicate<PortRef> isInside;
    private final UnaryOperator<String> titles;
    private final Map<List<Target>, String> names = new LinkedHashMap<>();

    GroupInputs(String id, Predicate<PortRef> isInside, UnaryOperator<String> titles) {
        this.id = id;
        this.isInside = isInside;
        this.titles = titles;
    }

    /** The level with all that fed the inner inputs feeding the subpatch's. */
    Subpatch reroute(Subpatch level) {
        List<Cable> cables = merged(
                level.patch().cables(),
                Cable::from,
                cable -> new Target(cable.to(), cable.gain()),
                this::nameOf,
                (cable, to) -> cable.withEnds(cable.from(), to.input()).withGain(to.gain()));
        List<Exposed> inputs = merged(
                level.inputs(),
                Exposed::name,
                shown -> new Target(shown.inner(), shown.gain()),
                name -> name,
                (shown, to) -> new Exposed(shown.name(), to.input(), to.gain()));
        return new Subpatch(level.patch().withCables(cables), inputs, level.outputs());
    }

    /** The inputs that {@link #reroute} has needed. */
    List<Exposed> exposed() {
        List<Exposed> inputs = new ArrayList<>();
        names.forEach((targets, name) -> targets.forEach(to -> inputs.add(new Exposed(name, to.input(), to.gain()))));
        return inputs;
    }

    /** Of each source's connections to inner inputs, the first is moved to the subpatch and the rest are left out. */
    private <C, S> List<C> merged(
            List<C> connections,
            Function<C, S> source,
            Function<C, Target> target,
            Function<S, String> sourceName,
            BiFunction<C, Target, C> moved) {
        Map<S, List<Target>> waiting = connections.stream()
                .filter(connection -> isInside.test(target.apply(connection).input()))
                .collect(Collectors.groupingBy(source, HashMap::new, Collectors.mapping(target, Collectors.toList())));
        List<C> result = new ArrayList<>();
        for (C connection : connections) {
            if (!isInside.test(target.apply(connection).input())) {
                result.add(connection);
                continue;
            }
            S from = source.apply(connection);
            List<Target> targets = waiting.remove(from);
            if (targets != null) {
                result.add(moved.apply(connection, inputFor(targets, sourceName.apply(from))));
            }
        }
        return result;
    }

    /** A gain that all targets have stays outside, on the cable. Gains that differ go inside, so none is rounded. */
    private Target inputFor(List<Target> targets, String sourceName) {
        boolean isOneGain = targets.stream().map(Target::gain).distinct().count() == 1;
        List<Target> inner = targets.stream()
                .map(to -> isOneGain ? new Target(to.input(), 1) : to)
                .sorted(Comparator.comparing(Target::input))
                .toList();
        if (!names.containsKey(inner)) {
            names.put(inner, newName(inner, sourceName));
        }
        return new Target(
                new PortRef(id, names.get(inner)), isOneGain ? targets.get(0).gain() : 1);
    }

    private String newName(List<Target> targets, String sourceName) {
        Ids taken = new Ids(names.values().stream());
        PortRef first = targets.get(0).input();
        if (targets.size() == 1) {
            return taken.takeForPort(first.port(), titles.apply(first.module()));
        }
        boolean isOneName = targets.stream().allMatch(to -> to.input().port().equals(first.port()));
        return taken.take(Ids.plain(isOneName && !taken.isTaken(first.port()) ? first.port() : sourceName));
    }

    private String nameOf(PortRef output) {
        return output.port().equals(Output.OUT.name())
                ? titles.apply(output.module()).toLowerCase(Locale.ROOT)
                : output.port();
    }
}
