package isochron.app.editor.model;

import static isochron.app.editor.model.FmPorts.FREQ;
import static isochron.app.editor.model.FmPorts.PITCH;
import static isochron.app.editor.model.FmPorts.PM;
import static isochron.app.editor.model.FmPorts.RATIO;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.SignalKind;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Finds the cables of the level that is shown that are FM or PM, and their depths. It holds for the patch as it was when made. */
public final class FmCables {
    private static final String IN = "in";
    private static final String LEVEL = "level";

    /** Amplifiers in a row are followed this far, which also ends a loop of them. */
    private static final int MAX_AMPLIFIERS = 4;

    /** The oscillator behind a signal, and the signal's peak amplitude. */
    private record Modulator(PatchModule oscillator, double amplitude, boolean isScaled) {}

    private final PatchEditor editor;
    private final Map<String, PatchModule> modules = new HashMap<>();
    private final Map<PortRef, List<Cable>> incoming;

    public FmCables(PatchEditor editor) {
        this.editor = editor;
        editor.shown().modules().forEach(module -> modules.putIfAbsent(module.id(), module));
        incoming = editor.shown().cables().stream().collect(Collectors.groupingBy(Cable::to));
    }

    /** Empty unless the cable takes audio to a {@code freq} or a {@code pm}. */
    public Optional<FmDepth> depth(CableEnds ends) {
        PatchModule carrier = modules.get(ends.to().module());
        Input input = input(ends.to().module(), ends.to().port()).orElse(null);
        if (!FmPorts.isModulated(ends.to())
                || carrier == null
                || input == null
                || (input.name().equals(PM) && !input.unit().equals("cycles"))
                || !isAudio(ends.from())) {
            return Optional.empty();
        }
        Optional<Modulator> modulator = modulator(ends.from(), MAX_AMPLIFIERS);
        OptionalDouble indexPerGain = modulator.stream()
                .mapToDouble(source -> source.amplitude()
                        * (input.name().equals(PM) ? 2 * Math.PI : indexPerHz(source.oscillator(), carrier)))
                .filter(factor -> Double.isFinite(factor) && factor > 0)
                .findFirst();
        boolean isPeak = modulator.filter(Modulator::isScaled).isPresent();
        return cables(carrier, input.name()).stream()
                .filter(cable -> cable.from().equals(ends.from()))
                .findFirst()
                .map(cable -> new FmDepth(cable.gain(), input.unit(), indexPerGain, isPeak));
    }

    /** An oscillator runs at freq × ratio × 2^pitch. NaN unless the two keep their interval from note to note. */
    private double indexPerHz(PatchModule modulator, PatchModule carrier) {
        boolean keepInterval = gainsBySource(modulator, PITCH).equals(gainsBySource(carrier, PITCH))
                && cables(modulator, RATIO).isEmpty()
                && cables(carrier, RATIO).isEmpty()
                && cables(modulator, FREQ).stream().allMatch(cable -> isAudio(cable.from()));
        return keepInterval
                ? Math.abs(multiplier(carrier) / (knob(modulator, FREQ, 0) * multiplier(modulator)))
                : Double.NaN;
    }

    private double multiplier(PatchModule oscillator) {
        return knob(oscillator, RATIO, 1) * Math.pow(2, knob(oscillator, PITCH, 0));
    }

    private Optional<Modulator> modulator(PortRef output, int amplifiersLeft) {
        PatchModule module = modules.get(output.module());
        if (module == null || module.bypassed() || !isAudio(output)) {
            return Optional.empty();
        }
        boolean isScaled =
                !cables(module, LEVEL).isEmpty() || !cables(module, "gate").isEmpty();
        if (input(module.id(), IN).isEmpty()) {
            return input(module.id(), FREQ).map(freq -> new Modulator(module, peak(module, LEVEL, 1), isScaled));
        }
        List<Cable> feeds = cables(module, IN);
        if (!isAmplifier(module) || feeds.size() != 1 || amplifiersLeft == 0) {
            return Optional.empty();
        }
        double gain = Math.abs(feeds.get(0).gain()) * peak(module, LEVEL, 1);
        return modulator(feeds.get(0).from(), amplifiersLeft - 1)
                .map(source ->
                        new Modulator(source.oscillator(), source.amplitude() * gain, source.isScaled() || isScaled));
    }

    private boolean isAmplifier(PatchModule module) {
        return spec(module.id())
                .filter(spec ->
                        spec.category() == Category.MIXING && spec.inputs().size() == 2)
                .flatMap(spec -> spec.input(LEVEL))
                .isPresent();
    }

    /** The greatest magnitude of an input, taking audio as -1..1, an envelope as up to its peak, and all else as 0..1. */
    private double peak(PatchModule module, String name, double absent) {
        double highest = knob(module, name, absent);
        double lowest = highest;
        for (Cable cable : cables(module, name)) {
            PatchModule source = modules.get(cable.from().module());
            double swing = cable.gain() * (source == null || name.equals("peak") ? 1 : peak(source, "peak", 1));
            highest += isAudio(cable.from()) ? Math.abs(swing) : Math.max(0, swing);
            lowest += isAudio(cable.from()) ? -Math.abs(swing) : Math.min(0, swing);
        }
        return Math.max(Math.abs(highest), Math.abs(lowest));
    }

    private Map<PortRef, Double> gainsBySource(PatchModule module, String name) {
        return cables(module, name).stream().collect(Collectors.toMap(Cable::from, Cable::gain, Double::sum));
    }

    private List<Cable> cables(PatchModule module, String name) {
        return incoming.getOrDefault(new PortRef(module.id(), name), List.of());
    }

    private double knob(PatchModule module, String name, double absent) {
        return input(module.id(), name).map(module::knob).orElse(absent);
    }

    private boolean isAudio(PortRef output) {
        return spec(output.module())
                .flatMap(spec -> spec.output(output.port()))
                .filter(port -> port.kind() == SignalKind.AUDIO)
                .isPresent();
    }

    private Optional<Input> input(String id, String name) {
        return spec(id).flatMap(spec -> spec.input(name));
    }

    private Optional<ModuleSpec> spec(String id) {
        return editor.circuit().spec(editor.path(id));
    }
}
