package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.ModuleType;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.Status;
import isochron.engine.patch.Patch;
import isochron.testing.Measure;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a module throws, from whichever method, it is told of and the rest plays on. */
class ModuleGuardTest {
    private static final Patch BESIDE_A_TONE = Patch.EMPTY
            .add("osc", "test.sine")
            .add("bad", "test.bad")
            .add("out", "core.output")
            .connect("osc.out", "out.left", 0.5)
            .connect("bad.out", "out.left");

    private static final class Wordless extends RuntimeException {
        @Override
        public String getMessage() {
            throw new AssertionError("no words");
        }
    }

    static Stream<Arguments> failures() {
        List<Throwable> kinds =
                List.of(new Error("plain"), new AssertionError("assert"), new IOException("checked"), new Wordless());
        return Stream.of("create", "prepare", "shares", "process", "takeOver", "status", "close")
                .flatMap(method -> kinds.stream()
                        .map(kind ->
                                Arguments.of(method, Named.of(kind.getClass().getName(), kind))));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void theFailureIsToldAndLaterEditsAreHeard(String method, Throwable failure) {
        ModuleType bad = throwing(called -> {
            if (called.equals(method)) {
                ModuleGuardTest.<RuntimeException>raise(failure);
            }
        });
        try (SynthFixture fixture = new SynthFixture(BESIDE_A_TONE, bad)) {
            fixture.play(64);
            fixture.load(BESIDE_A_TONE.configure("bad.inverted", true));
            fixture.play(64);
            Status card = fixture.synth.status("bad");

            fixture.load(BESIDE_A_TONE.remove("bad").set("osc.level", 0.5));
            fixture.play(9600);

            assertThat(Measure.peak(fixture.play(4800))).isBetween(0.245, 0.255);
            assertThat(method.equals("close") ? fixture.synth.closeFaults().toString() : card.text())
                    .contains(failure.getClass().getName());
        }
    }

    private static ModuleType throwing(Consumer<String> onCall) {
        return SynthFixture.type("test.bad", setup -> {
            onCall.accept("create");
            return new Processor() {
                @Override
                public void process(PolyBlock block) {
                    onCall.accept("process");
                }

                @Override
                public int shares() {
                    onCall.accept("shares");
                    return 1;
                }

                @Override
                public void prepare(Setup unused) {
                    onCall.accept("prepare");
                }

                @Override
                public void takeOver(Processor previous, boolean sameSettings) {
                    onCall.accept("takeOver");
                }

                @Override
                public Status status() {
                    onCall.accept("status");
                    return Status.NONE;
                }

                @Override
                public void close() {
                    onCall.accept("close");
                }
            };
        });
    }

    @SuppressWarnings("unchecked") // As a module in Kotlin or Scala may.
    private static <T extends Throwable> void raise(Throwable failure) throws T {
        throw (T) failure;
    }
}
