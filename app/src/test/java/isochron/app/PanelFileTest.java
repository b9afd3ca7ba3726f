package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The panel in a file, on the command line and under a MIDI controller. */
class PanelFileTest {
    private static final String TUNE = "{\"name\": \"Fine tune\", \"input\": \"osc.freq\", \"min\": 220, \"max\": 880}";

    @TempDir
    Path folder;

    @Test
    void aPanelIsWrittenAsItWasRead() throws IOException {
        Patch patch = PatchFile.parse(text(TUNE), "test").patch();

        assertThat(PatchFile.toText(patch)).contains("\"panel\": [\n    " + TUNE + "\n  ],");
        assertThat(patch.remove("amp").panel()).hasSize(1);
        assertThat(patch.remove("osc").panel()).isEmpty();
    }

    @Test
    void setTakesAControlsName() throws IOException {
        Path patch = write(TUNE.replace("osc.freq", "OSC.Freq"));
        Path byName = folder.resolve("name.wav");
        Path byInput = folder.resolve("input.wav");
        Outcome.of("render", patch, "-o", byName, "--seconds=0.1", "--set=fine TUNE=A4")
                .succeeded();
        Outcome.of("render", patch, "-o", byInput, "--seconds=0.1", "--set=osc.freq=440")
                .succeeded();

        assertThat(byName).hasSameBinaryContentAs(byInput);
        Outcome.of("render", patch, "-o", byName, "--set=Fine tone=3").failed(1, "Did you mean \"Fine tune\"?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name": "A", "input": "osc.frek"}                                      | Did you mean "freq"?
            {"name": "A", "input": "osk.freq"}                                      | Did you mean "osc"?
            {"name": "A", "input": "osc"}                                           | a dot and a port
            {"name": " ", "input": "osc.freq"}                                      | a word or two
            {"input": "osc.freq"}                                                   | needs the field "name"
            {"name": "A", "input": "osc.freq"}, {"name": "a", "input": "amp.level"} | the control "a"
            {"name": "A", "input": "amp.level", "min": 1, "max": 0}                 | min and max must rise
            """)
    void whatIsWrongIsSaidWithItsPlace(String controls, String said) throws IOException {
        Outcome outcome = Outcome.of("check", write(controls));

        assertThat(outcome.out() + outcome.err()).contains("test.isochron, line ", said);
    }

    @Test
    void aPanelTakesSixteenControls() throws IOException {
        Outcome.of("check", write(controls(16))).succeeded();
        Outcome.of("check", write(controls(17))).failed(1, "16 controls");
    }

    @Test
    void aControllerMovesAControlOverItsOwnTravel() throws IOException {
        Patch patch = PatchFile.parse(text(TUNE), "test")
                .patch()
                .update("osc", osc -> osc.withMidi(Map.of("freq", new MidiBinding(74, MidiBinding.ANY_CHANNEL))));
        try (Synth synth = new Synth(Timing.live(Samples.RATE))) {
            synth.open(Circuit.of(patch, Catalog.builtIn()));
            float[] buffer = new float[Samples.RATE / 10];
            synth.process(buffer, buffer, buffer.length);
            synth.midi(0, 0, Midi.CONTROL_CHANGE, 74, Midi.MAX_DATA);
            synth.process(buffer, buffer, buffer.length);

            assertThat(synth.takeControllerMoves()).isEqualTo(Map.of(PortRef.parse("osc.freq"), 880.0));
        }
    }

    private static String controls(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> TUNE.replace("Fine tune", "Tune " + i))
                .collect(Collectors.joining(", "));
    }

    private static String text(String controls) {
        return Samples.SINE.replace("\"modules\"", "\"panel\": [" + controls + "],\n\"modules\"");
    }

    private Path write(String controls) throws IOException {
        return Files.writeString(folder.resolve("test.isochron"), text(controls));
    }
}
