package isochron.app.editor.model;

import isochron.app.editor.display.Probe;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is selected on the level that is shown.
 *
 * @param notes places in the level's list of notes
 * @param port a port of the selected module, if one was picked
 */
public record Selection(
        Set<String> modules,
        Set<CableEnds> cables,
        Set<Integer> notes,
        @Nullable Probe port) {
    public static final Selection NONE = ofModules(Set.of());

    public Selection {
        modules = Set.copyOf(modules);
        cables = Set.copyOf(cables);
        notes = Set.copyOf(notes);
    }

    public static Selection ofModule(String id) {
        return ofModules(Set.of(id));
    }

    public static Selection ofModules(Set<String> ids) {
        return new Selection(ids, Set.of(), Set.of(), null);
    }

    public static Selection ofCable(CableEnds cable) {
        return new Selection(Set.of(), Set.of(cable), Set.of(), null);
    }

    public static Selection ofNote(int index) {
        return new Selection(Set.of(), Set.of(), Set.of(index), null);
    }

    public static Selection ofPort(Probe port) {
        return new Selection(Set.of(port.port().module()), Set.of(), Set.of(), port);
    }

    /** Every module and note of a level. */
    public static Selection ofAll(Patch level) {
        return new Selection(
                level.modules().stream().map(PatchModule::id).collect(Collectors.toSet()),
                Set.of(),
                IntStream.range(0, level.notes().size()).boxed().collect(Collectors.toSet()),
                null);
    }

    public int size() {
        return modules.size() + cables.size() + notes.size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    /** The module, if it is all that is selected. */
    public Optional<String> onlyModule() {
        return size() == 1 ? modules.stream().findFirst() : Optional.empty();
    }

    /** The cable, if it is all that is selected. */
    public Optional<CableEnds> onlyCable() {
        return size() == 1 ? cables.stream().findFirst() : Optional.empty();
    }

    public boolean includes(Selection other) {
        return modules.containsAll(other.modules) && cables.containsAll(other.cables) && notes.containsAll(other.notes);
    }

    /** What is in one selection or the other, but not in both: what a click with Shift gives. */
    public Selection toggled(Selection other) {
        return new Selection(
                either(modules, other.modules), either(cables, other.cables), either(notes, other.notes), null);
    }

    /** The part of the selection that a level still has. */
    Selection within(Patch level) {
        if (isEmpty()) {
            return NONE;
        }
        Selection all = ofAll(level);
        Set<String> ids = kept(modules, all.modules::contains);
        return new Selection(
                ids,
                kept(cables, ends -> ends.in(level).isPresent()),
                kept(notes, all.notes::contains),
                port != null && ids.contains(port.port().module()) ? port : null);
    }

    private static <T> Set<T> either(Set<T> first, Set<T> second) {
        return Stream.concat(first.stream(), second.stream())
                .filter(thing -> first.contains(thing) != second.contains(thing))
                .collect(Collectors.toSet());
    }

    private static <T> Set<T> kept(Set<T> things, Predicate<T> stays) {
        return things.stream().filter(stays).collect(Collectors.toSet());
    }
}
