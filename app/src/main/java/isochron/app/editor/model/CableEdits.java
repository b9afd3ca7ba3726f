package isochron.app.editor.model;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.SignalKind;
import isochron.app.editor.display.Probe;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Edits of cables, and the guesses that make a new one useful at once. */
public final class CableEdits {
    private record Adjusting(List<String> levelIds, CableEnds ends) {}

    private final PatchState state;
    private final ModuleEdits modules;

    CableEdits(PatchState state, ModuleEdits modules) {
        this.state = state;
        this.modules = modules;
    }

    /** Joins two ports at a depth that can be heard, and selects the cable. */
    public void connect(CableEnds ends) {
        replug(null, ends);
    }

    /** Moves either end of a cable. It keeps its gain as long as it stays on its input. */
    public void replug(@Nullable CableEnds old, CableEnds ends) {
        if (ends.equals(old) || (old == null && ends.in(state.shown()).isPresent())) {
            state.select(Selection.ofCable(ends));
            return;
        }
        Optional<Cable> moved = Optional.ofNullable(old).flatMap(was -> was.in(state.shown()));
        boolean opensLevel = opensLevel(ends);
        boolean isNewModulator = isNewModulator(ends);
        Cable cable = ends.in(state.shown())
                .or(() -> moved.filter(was -> was.to().equals(ends.to()))
                        .map(was -> was.withEnds(ends.from(), ends.to())))
                .orElseGet(() -> Cable.of(ends.from(), ends.to(), opensLevel ? 1 : depth(ends.to())));
        state.editLevel(old == null ? "Connect" : "Move cable", null, Selection.ofCable(ends), level -> {
            Patch patch =
                    moved.map(level.patch()::disconnect).orElse(level.patch()).connect(cable);
            patch = isNewModulator ? tunedToCarrier(patch, ends) : patch;
            return level.withPatch(opensLevel ? patch.set(ends.to().toString(), 0) : patch);
        });
        if (ends.to().port().equals(FmPorts.FREQ)
                && ends.from().port().equals(Output.OUT.name())
                && output(new PortRef(ends.from().module(), FmPorts.ZERO_MEAN_OUTPUT))
                        .isPresent()) {
            state.say(
                    "A wave that is not symmetric has a mean at out, which detunes the carrier. The output ac has none.");
        }
        if (isNewModulator) {
            state.say(state.title(ends.from().module())
                    + " now follows the pitch of its carrier. Set the interval with its ratio.");
        }
        if (opensLevel) {
            state.say("Turned level to 0, so that " + state.title(ends.from().module()) + " opens it.");
        }
    }

    public void disconnect(CableEnds ends) {
        disconnect(ends::equals);
    }

    /** Pulls every cable out of a port. */
    public void disconnect(Probe port) {
        disconnect(at(port)::contains);
    }

    /** Sets a gain. Changes of one cable are one step until {@link PatchEditor#endGesture}. */
    public void setGain(CableEnds ends, double gain) {
        double held = Math.max(-Input.UNLIMITED, Math.min(Input.UNLIMITED, gain));
        ends.in(state.shown())
                .filter(cable -> !Double.isNaN(held))
                .ifPresent(cable -> state.edit(
                        "Change gain",
                        new Adjusting(state.levelIds(), ends),
                        level -> level.connect(cable.withGain(held))));
    }

    /** The cables at a port, the newest last. */
    public List<CableEnds> at(Probe port) {
        return state.shown().cables().stream()
                .filter(cable -> port.port().equals(port.isInput() ? cable.to() : cable.from()))
                .map(CableEnds::of)
                .toList();
    }

    /**
     * The gain at which a signal of about 1 does something worth hearing to an input: 1 for a plain socket, half the travel
     * of a linear knob, and the knob's own value for a frequency or a time, which in FM is an index of 1.
     */
    public double depth(PortRef to) {
        Input input = input(to).orElse(null);
        if (input == null || !input.hasKnob() || input.kind() != SignalKind.CONTROL) {
            return 1;
        }
        if (input.taper() != Input.Taper.EXPONENTIAL) {
            return Numbers.rounded((input.max() - input.min()) / 2, 2);
        }
        double value = Math.abs(state.shown().module(to.module()).orElseThrow().knob(input));
        return Numbers.rounded(value > 0 && Double.isFinite(value) ? value : input.valueAt(0.5), 4);
    }

    /** The port of a module that best takes the loose end of a cable whose other end is at {@code fixed}. */
    public Optional<String> bestPort(Probe fixed, String id) {
        Port held = port(fixed).orElse(Output.OUT);
        List<Port> ports = state.spec(id)
                .map(spec -> List.<Port>copyOf(fixed.isInput() ? spec.outputs() : spec.inputs()))
                .orElse(List.of());
        Set<PortRef> cabled = state.shown().cables().stream().map(Cable::to).collect(Collectors.toSet());
        return ports.stream()
                .min(Comparator.comparingInt(port -> -fit(held, port, cabled.contains(new PortRef(id, port.name())))))
                .map(Port::name);
    }

    /** Adds a module and plugs the loose end of a cable into it, as one step. */
    public void addAndConnect(Addable addable, Position corner, Probe fixed) {
        state.beginGesture("Add " + addable.name());
        String id = modules.add(addable, corner);
        bestPort(fixed, id).ifPresent(port -> connect(between(fixed, new PortRef(id, port))));
        state.endGesture();
        state.select(Selection.ofModule(id));
    }

    /** The cable between a port and one of the other direction. */
    public static CableEnds between(Probe fixed, PortRef other) {
        return fixed.isInput() ? new CableEnds(other, fixed.port()) : new CableEnds(fixed.port(), other);
    }

    /** The cables that name a module which the level does not have, and so cannot be drawn. */
    public List<CableEnds> dangling() {
        Set<String> ids = Selection.ofAll(state.shown()).modules();
        return state.shown().cables().stream()
                .filter(cable -> !ids.contains(cable.from().module())
                        || !ids.contains(cable.to().module()))
                .map(CableEnds::of)
                .toList();
    }

    public void removeDangling() {
        disconnect(Set.copyOf(dangling())::contains);
    }

    /** A cable in words: "cable from Keys pitch to Filter pitch". */
    public String describe(CableEnds ends) {
        return "cable from " + state.title(ends.from().module()) + " "
                + ends.from().port() + " to " + state.title(ends.to().module()) + " "
                + ends.to().port();
    }

    public Optional<Port> port(Probe port) {
        return (port.isInput() ? input(port.port()) : output(port.port())).map(Port.class::cast);
    }

    public Optional<Input> input(PortRef port) {
        return state.input(port);
    }

    public Optional<Output> output(PortRef port) {
        return state.output(port);
    }

    private void disconnect(Predicate<CableEnds> goes) {
        state.edit(
                "Disconnect",
                null,
                level -> level.withCables(level.cables().stream()
                        .filter(cable -> !goes.test(CableEnds.of(cable)))
                        .toList()));
    }

    private static int fit(Port held, Port port, boolean isCabled) {
        int fit = port.kind() == held.kind() ? 4 : 0;
        if (port.name().equals(held.name())) {
            fit += 3;
        }
        if (port instanceof Input) {
            return fit + (isCabled ? 0 : 2) + (port.name().equals("in") ? 1 : 0);
        }
        if (held.name().equals(FmPorts.FREQ) && port.name().equals(FmPorts.ZERO_MEAN_OUTPUT)) {
            return 6; // A mean would detune the carrier.
        }
        return held.kind() == SignalKind.CONTROL && port.name().equals(Output.OUT.name()) ? 5 : fit;
    }

    /** Whether the source of an FM cable is an oscillator with a ratio, which nobody has tuned or cabled yet. */
    private boolean isNewModulator(CableEnds ends) {
        String id = ends.from().module();
        List<String> tuning = List.of(FmPorts.FREQ, FmPorts.PITCH, FmPorts.RATIO);
        return FmPorts.isModulated(ends.to())
                && !id.equals(ends.to().module())
                && output(ends.from())
                        .filter(out -> out.kind() == SignalKind.AUDIO)
                        .isPresent()
                && input(new PortRef(ends.to().module(), FmPorts.FREQ)).isPresent()
                && tuning.stream().allMatch(name -> input(new PortRef(id, name)).isPresent())
                && Collections.disjoint(
                        state.shown().module(id).orElseThrow().inputs().keySet(), List.of(FmPorts.FREQ, FmPorts.PITCH))
                && state.shown().cables().stream()
                        .noneMatch(cable -> cable.from().module().equals(id)
                                || cable.to().module().equals(id));
    }

    /** Gives a modulator its carrier's freq, pitch and pitch cables, so that its ratio alone sets the interval. */
    private Patch tunedToCarrier(Patch level, CableEnds ends) {
        String id = ends.from().module();
        PatchModule carrier = level.module(ends.to().module()).orElseThrow();
        Patch tuned = level;
        for (String name : List.of(FmPorts.FREQ, FmPorts.PITCH)) {
            double own = input(new PortRef(id, name)).orElseThrow().initial();
            double value =
                    input(new PortRef(carrier.id(), name)).map(carrier::knob).orElse(own);
            tuned = value == own ? tuned : tuned.update(id, module -> module.withInput(name, value));
        }
        for (Cable cable : level.cables()) {
            if (cable.to().equals(new PortRef(carrier.id(), FmPorts.PITCH))) {
                tuned = tuned.connect(cable.withEnds(cable.from(), new PortRef(id, FmPorts.PITCH)));
            }
        }
        return tuned;
    }

    /** A cable adds to its knob, so an envelope cannot close an amplifier whose level is still wide open. */
    private boolean opensLevel(CableEnds ends) {
        boolean isEnvelope =
                output(ends.from()).filter(out -> out.kind() == SignalKind.GATE).isPresent()
                        || state.spec(ends.from().module())
                                .filter(spec -> spec.category() == Category.MODULATORS
                                        && spec.input("gate").isPresent())
                                .isPresent();
        return isEnvelope
                && input(ends.to())
                        .filter(in -> in.name().equals("level") && in.initial() == 1 && in.min() <= 0)
                        .isPresent()
                && at(Probe.input(ends.to())).isEmpty()
                && !state.shown()
                        .module(ends.to().module())
                        .orElseThrow()
                        .inputs()
                        .containsKey("level");
    }
}
