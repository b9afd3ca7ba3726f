package isochron.app.editor.model;

import isochron.app.editor.layout.CardContent;
import isochron.engine.circuit.Circuit;
import isochron.engine.core.CoreModules;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes voices whose notes end: a ready one, and an envelope and an amplifier for an oscillator that has none. */
public final class VoiceEdits {
    public static final String ADD_ENVELOPE = "Add envelope and amplifier";

    private static final String ENVELOPE = "classic.adsr";
    private static final String AMPLIFIER = "classic.vca";

    /** From a card to the next of a chain, and to one below it, in pixels. */
    private static final double COLUMN = 224;

    private static final double ROW = 160;

    /** A voice to start from, with a panel. Its cards are laid out when it is opened. */
    public static final Patch READY = enveloped(
                    Patch.EMPTY
                            .add("keys", CoreModules.MIDI_IN)
                            .add("osc", "nonlinear.van-der-pol")
                            .add("filter", "classic.filter")
                            .add("env", ENVELOPE)
                            .add("amp", AMPLIFIER)
                            .add("out", CoreModules.OUTPUT),
                    "keys",
                    "env",
                    "amp")
            .set("osc.mu", 3)
            .set("filter.cutoff", 4000)
            .set("out.volume", StartingKnobs.OUTPUT_VOLUME)
            .connect("keys.pitch", "osc.pitch")
            .connect("osc.out", "filter.in")
            .connect("filter.low", "amp.in")
            .connect("amp.out", "out.left")
            .withPanel(List.of(
                    new PanelControl("Bite", PortRef.parse("osc.mu")),
                    new PanelControl("Tone", PortRef.parse("filter.cutoff")).withTravel(300.0, 12_000.0),
                    new PanelControl("Attack", PortRef.parse("env.attack")).withTravel(0.001, 1.0),
                    new PanelControl("Release", PortRef.parse("env.release")).withTravel(0.02, 5.0)));

    private final PatchState state;
    private final ModuleEdits modules;
    private @Nullable Circuit judged;
    private List<Drone> drones = List.of();

    VoiceEdits(PatchState state, ModuleEdits modules) {
        this.state = state;
        this.modules = modules;
    }

    /** Those on the level that is shown, or within its subpatches. */
    public List<Drone> drones() {
        if (!state.circuit().equals(judged)) {
            judged = state.circuit();
            drones = Drone.all(judged);
        }
        String scope = state.path("");
        return drones.stream()
                .filter(drone -> drone.oscillator().path().startsWith(scope))
                .toList();
    }

    /** The id of the card that is, or holds, a drone's oscillator. */
    public String cardOf(Drone drone) {
        return drone.oscillator().path().substring(state.path("").length()).split(Subpatch.SEPARATOR, 2)[0];
    }

    /** Whether the keys and the oscillator's cables are on the level that is shown. */
    public boolean canAddEnvelope(Drone drone) {
        return drone.keys().path().equals(state.path(drone.keys().module().id()))
                && !cablesOf(drone).isEmpty();
    }

    /** Puts an amplifier after each output that is heard, opened by one envelope, as one step. */
    public void addEnvelope(Drone drone) {
        Optional<Addable> envelope = state.catalog().find(ENVELOPE).map(Addable::of);
        Optional<Addable> amplifier = state.catalog().find(AMPLIFIER).map(Addable::of);
        if (envelope.isEmpty() || amplifier.isEmpty() || !canAddEnvelope(drone)) {
            return;
        }
        Position corner = CardContent.corner(state.shown().module(cardOf(drone)).orElseThrow());
        Map<PortRef, List<Cable>> cablesByOutput = cablesOf(drone).stream()
                .collect(Collectors.groupingBy(Cable::from, LinkedHashMap::new, Collectors.toList()));
        state.beginGesture(ADD_ENVELOPE);
        String env = modules.add(envelope.get(), corner.plus(0, 2 * ROW));
        cablesByOutput.forEach((output, cables) -> {
            String amp = modules.add(amplifier.get(), corner.plus(COLUMN, ROW));
            state.edit(ADD_ENVELOPE, null, level -> {
                Patch patch =
                        enveloped(level, drone.keys().module().id(), env, amp).connect(output.toString(), amp + ".in");
                for (Cable cable : cables) {
                    patch = patch.disconnect(cable).connect(cable.withEnds(new PortRef(amp, "out"), cable.to()));
                }
                return patch;
            });
        });
        state.endGesture();
        state.select(Selection.ofModule(env));
    }

    private List<Cable> cablesOf(Drone drone) {
        Circuit circuit = state.circuit();
        return state.shown().cables().stream()
                .filter(cable -> drone.wires().stream()
                        .anyMatch(wire -> circuit.sourceOf(state.path(cable.from()))
                                        .equals(Optional.of(wire.source()))
                                && circuit.targetsOf(state.path(cable.to())).contains(wire.target())))
                .toList();
    }

    /** The keys open an amplifier through an envelope, which reaches 1 at the greatest velocity. */
    private static Patch enveloped(Patch level, String keys, String env, String amp) {
        return level.set(env + ".attack", 0.005)
                .set(env + ".sustain", 0.8)
                .set(env + ".release", 0.3)
                .set(env + ".peak", 0.2)
                .set(amp + ".level", 0)
                .connect(keys + ".gate", env + ".gate")
                .connect(keys + ".velocity", env + ".peak", 0.8)
                .connect(env + ".out", amp + ".level");
    }
}
