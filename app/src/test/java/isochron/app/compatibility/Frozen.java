package isochron.app.compatibility;

import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The frozen files, and the one way in which a frozen patch is played. */
final class Frozen {
    static final Path FOLDER = Fixtures.checkout().resolve("app/src/test/resources/compatibility");
    static final Path CONTRACT = FOLDER.resolve("contract.txt");
    static final Path SOUNDS = FOLDER.resolve("sounds.csv");
    static final int RATE = 48_000;

    /** The id of the module whose outputs are measured. A patch without it is measured at the speakers. */
    static final String SUBJECT = "subject";

    private static final double SECONDS = 2;
    private static final int CLOCKS_A_SECOND = 48;

    private Frozen() {}

    static List<String> patchNames() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(PatchFile.EXTENSION))
                    .map(name -> name.replace(PatchFile.EXTENSION, ""))
                    .sorted()
                    .toList();
        }
    }

    static Path file(String patchName) {
        return FOLDER.resolve(patchName + PatchFile.EXTENSION);
    }

    static Patch patch(String name) throws IOException {
        return PatchFile.read(file(name)).resolved(Catalog.builtIn()).patch();
    }

    static List<Sound> sounds() throws IOException {
        return Files.readAllLines(SOUNDS).stream().skip(1).map(Sound::parse).toList();
    }

    /** The built-in types that no frozen patch has as its subject. */
    static List<String> typesWithoutAPatch() throws IOException {
        List<String> types = new ArrayList<>(Catalog.builtIn().types());
        for (String name : patchNames()) {
            patch(name).module(SUBJECT).ifPresent(module -> types.remove(module.type()));
        }
        return types;
    }

    /** The first voice of each output, while a key is struck, the wheels are turned and a MIDI clock runs. */
    static Map<String, float[]> play(Patch patch, int rate) {
        Score.Builder score = Score.builder()
                .note(0.5, 1, 57, 100)
                .message(0, Midi.START, 0, 0)
                .message(0.75, Midi.CONTROL_CHANGE, Midi.MOD_WHEEL, 40)
                .message(1.6, Midi.CHANNEL_PRESSURE, 90, 0)
                .message(1.7, Midi.PITCH_BEND, 0, 96);
        for (int tick = 0; tick < CLOCKS_A_SECOND * SECONDS; tick++) {
            score.message((double) tick / CLOCKS_A_SECOND, Midi.CLOCK, 0, 0);
        }
        Render render = Render.of(patch).midi(score.build()).rate(rate).seconds(SECONDS);
        Circuit circuit = Circuit.of(patch, Catalog.builtIn());
        Map<String, Integer> channels = new LinkedHashMap<>();
        int next = 0;
        for (Output output : circuit.spec(SUBJECT).map(ModuleSpec::outputs).orElse(List.of())) {
            String port = SUBJECT + "." + output.name();
            render = render.tap(port);
            channels.put(output.name(), next);
            next += circuit.voices(PortRef.parse(port));
        }
        if (channels.isEmpty()) {
            channels.put("left", 0);
            channels.put("right", 1);
        }
        float[][] samples = render.toArrays();
        Map<String, float[]> outputs = new LinkedHashMap<>();
        channels.forEach((output, channel) -> outputs.put(output, samples[channel]));
        return outputs;
    }
}
