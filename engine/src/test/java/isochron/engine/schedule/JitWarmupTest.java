package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.Patch;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class JitWarmupTest {
    private static final Timing TIMING = Timing.live(48_000);
    private static final long BLOCK_NANOS = 1_000_000_000L * TIMING.blockFrames() / 48_000;
    private static final long FOR_EVER_NANOS = TimeUnit.HOURS.toNanos(1);
    private static final long BRIEFLY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final AtomicInteger blocks = new AtomicInteger();

    @Test
    void aModuleIsHeldBackUntilItHasBecomeFast() {
        int slowBlocks = 150;

        JitWarmup.hold(units(block -> spin(blocks.incrementAndGet() <= slowBlocks)), TIMING, FOR_EVER_NANOS);

        assertThat(blocks).hasValueGreaterThan(slowBlocks);
    }

    @Test
    void aModuleThatStaysSlowIsLetThroughAndIsNotHeldAgain() {
        List<Unit> slow = units(block -> spin(true));

        assertThat(CompletableFuture.runAsync(() -> {
                    JitWarmup.hold(slow, TIMING, BRIEFLY_NANOS);
                    JitWarmup.hold(slow, TIMING, FOR_EVER_NANOS);
                }))
                .succeedsWithin(1, TimeUnit.MINUTES);
    }

    @Test
    void aModuleThatHangsIsNotWaitedFor() {
        CompletableFuture<Void> end = new CompletableFuture<>();
        List<Unit> hanging = units(block -> end.join());

        assertThat(CompletableFuture.runAsync(() -> JitWarmup.hold(hanging, TIMING)))
                .succeedsWithin(1, TimeUnit.MINUTES);
        end.complete(null);
    }

    /** A slow block takes half of real time. */
    private static void spin(boolean isSlow) {
        for (long began = System.nanoTime(); isSlow && System.nanoTime() - began < BLOCK_NANOS / 2; ) {
            Thread.onSpinWait();
        }
    }

    private static List<Unit> units(Processor processor) {
        ModuleType type = new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                return ModuleSpec.named("test.new", "New").alwaysRunning();
            }

            @Override
            public Processor create(Setup setup) {
                return processor;
            }
        };
        return Circuit.of(Patch.EMPTY.add("new", "test.new"), Catalog.EMPTY.with(type))
                .units();
    }
}
