package isochron.app.compatibility;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.SignalKind;
import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Adds what is new to the frozen files: facts, a patch for each new module, and sounds. It never changes or drops any. */
public final class Freeze {
    /** Below what the ear can tell, and far above the differences between JDKs and vector widths. */
    private static final double MIN_CENTS = 1;

    private static final double MIN_DB = 0.5;

    /** A partial that moves further than this between trials is chance, not a pitch. */
    private static final double WANDERING_CENTS = 5;

    /** A module with a band that needs more than this is taken to be chaotic. */
    private static final double CHAOTIC_DB = 3;

    private static final int TRIALS = 8;
    private static final int MARGIN = 3;

    private Freeze() {}

    public static void main(String[] args) throws IOException {
        Set<String> facts = new TreeSet<>(Files.readAllLines(Frozen.CONTRACT));
        facts.addAll(Contract.facts(Catalog.builtIn()));
        Files.writeString(Frozen.CONTRACT, String.join("\n", facts) + "\n");

        for (String type : Frozen.typesWithoutAPatch()) {
            PatchFile.write(patchRound(type), Frozen.file(type));
        }
        Set<String> measured = Frozen.sounds().stream().map(Sound::patch).collect(Collectors.toSet());
        for (String name : Frozen.patchNames()) {
            if (!measured.contains(name)) {
                Files.writeString(Frozen.SOUNDS, measure(name), StandardOpenOption.APPEND);
            }
        }
    }

    /** An oscillator plays by itself. Any other module gets a saw, a slow wave or a clock at each socket. */
    private static Patch patchRound(String type) {
        ModuleSpec spec = Catalog.builtIn().find(type).orElseThrow().spec();
        Patch patch = Patch.EMPTY.add(Frozen.SUBJECT, type);
        if (spec.input("freq").isPresent()) {
            return patch;
        }
        List<Input> sockets = spec.inputs().stream()
                .filter(input -> !input.hasKnob() && !input.name().startsWith("re"))
                .toList();
        for (Input socket : sockets) {
            String id = "to-" + socket.name();
            int number = patch.modules().size();
            patch = switch (socket.kind()) {
                case AUDIO ->
                    patch.add(id, "classic.oscillator")
                            .configure(id + ".wave", "saw")
                            .set(id + ".freq", 70 + 77 * number);
                case GATE -> patch.add(id, "classic.clock").set(id + ".tempo", 50 + 17 * number);
                case PITCH, CONTROL -> patch.add(id, "classic.lfo").set(id + ".freq", 1.25 + number);
            };
            patch = patch.connect(
                    id + ".out", Frozen.SUBJECT + "." + socket.name(), socket.kind() == SignalKind.AUDIO ? 0.25 : 1);
        }
        return patch;
    }

    /**
     * Chaos turns a difference in the last bit into another waveform. To learn how far that moves each figure, the patch
     * is played again at sample rates a few hertz off, and the tolerance is three times the furthest that it strays.
     */
    private static String measure(String name) throws IOException {
        Patch patch = Frozen.patch(name);
        List<Map<String, float[]>> trials = IntStream.rangeClosed(1, TRIALS)
                .mapToObj(n -> Frozen.play(patch, Frozen.RATE + n))
                .toList();
        List<Sound> sounds = new ArrayList<>();
        Frozen.play(patch, Frozen.RATE).forEach((output, samples) -> {
            Sound sound = Sound.of(name, output, samples, Frozen.RATE, 0);
            double cents = MIN_CENTS;
            double levelDb = MIN_DB;
            double bandDb = MIN_DB;
            for (int n = 1; n <= TRIALS; n++) {
                Sound trial = sound.again(trials.get(n - 1).get(output), Frozen.RATE + n);
                cents = Math.max(cents, MARGIN * sound.centsFrom(trial));
                levelDb = Math.max(levelDb, MARGIN * sound.levelDbFrom(trial));
                bandDb = Math.max(bandDb, MARGIN * sound.bandDbFrom(trial));
            }
            boolean hasPitch = cents <= WANDERING_CENTS;
            sounds.add(sound.tolerating(hasPitch ? cents : 0, levelDb, bandDb));
        });
        // A chaotic system is tuned by a mean rate that is itself measured on chaos, so even its steady partials may
        // move.
        boolean isChaotic = patch.module(Frozen.SUBJECT).isPresent()
                && sounds.stream().anyMatch(sound -> sound.bandToleranceDb() > CHAOTIC_DB);
        return sounds.stream()
                .map(sound -> isChaotic
                        ? sound.tolerating(0, sound.levelToleranceDb() + 1, sound.bandToleranceDb() + CHAOTIC_DB)
                        : sound)
                .map(sound -> sound.line() + "\n")
                .collect(Collectors.joining());
    }
}
