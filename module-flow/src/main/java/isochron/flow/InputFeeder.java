package isochron.flow;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.api.Setup;
import isochron.dynamics.kernel.Bank;
import isochron.dynamics.kernel.Feed;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes the inputs of some voices on to their bank. */
final class InputFeeder {
    private final Bank bank;
    private final int firstVoice;
    private final long allVoices;
    private final InputWatch freq;
    private final @Nullable InputWatch ratio;
    private final @Nullable InputWatch pm;
    /** The inputs that go straight to a feed, and their feeds. */
    private final InputWatch[] watches;

    private final Feed[] feeds;
    /** For each voice, {@code freq} times {@code ratio}. It is used only while the ratio is not 1. */
    private final float[][] products;

    private boolean isScaled;

    InputFeeder(Ports ports, Setup setup, Bank bank, int firstVoice, int voices) {
        this.bank = bank;
        this.firstVoice = firstVoice;
        allVoices = -1L >>> -voices;
        if (setup.get(Ports.THROUGH_ZERO)) {
            bank.passThroughZero();
        }
        freq = new InputWatch(Ports.FREQ, firstVoice);
        ratio = ports.hasRatio ? new InputWatch(Ports.RATIO, firstVoice) : null;
        pm = ports.hasPm ? new InputWatch(Ports.PM, firstVoice) : null;
        List<Input> inputs = new ArrayList<>(List.of(Input.PITCH, Ports.FORCE, Ports.RESET));
        List<Feed> targets = new ArrayList<>(List.of(bank.pitch(), bank.force(), bank.reset()));
        if (ports.hasLock) {
            inputs.add(Ports.LOCK);
            targets.add(bank.lock());
        }
        for (int i = 0; i < ports.parameters.size(); i++) {
            inputs.add(ports.parameters.get(i));
            targets.add(bank.parameter(i));
        }
        watches =
                inputs.stream().map(input -> new InputWatch(input, firstVoice)).toArray(InputWatch[]::new);
        feeds = targets.toArray(Feed[]::new);
        products = new float[firstVoice + voices][];
        for (int voice = firstVoice; voice < products.length; voice++) {
            products[voice] = new float[setup.maxFrames()];
        }
    }

    void pass(PolyBlock block) {
        long awake = block.awake() >>> firstVoice & allVoices;
        bank.setAwake(awake);
        passFrequency(block, awake);
        if (pm != null) {
            pm.pass(block, awake, bank.pm());
        }
        bank.expectModulation(pm != null && pm.isConnected);
        bank.expectFm(freq.isConnected);
        for (int i = 0; i < watches.length; i++) {
            watches[i].pass(block, awake, feeds[i]);
        }
    }

    private void passFrequency(PolyBlock block, long awake) {
        Feed.Motion motion = freq.read(block, awake);
        if (ratio != null) {
            Feed.Motion ratioMotion = ratio.read(block, awake);
            if (ratioMotion != Feed.Motion.NONE) {
                isScaled = ratio.steady != 1;
                motion = motion == Feed.Motion.WITHIN_BLOCK ? motion : ratioMotion;
            }
            if (isScaled && motion != Feed.Motion.NONE) {
                // A value that holds is worked out for sleeping voices too, as it may not be again before they wake.
                boolean moves = motion == Feed.Motion.WITHIN_BLOCK;
                multiply(ratio.buffers, moves ? awake : allVoices, moves ? block.frames() : 1);
            }
        }
        bank.freq().set(isScaled ? products : freq.buffers, motion);
    }

    private void multiply(float[][] ratios, long voices, int frames) {
        for (long left = voices; left != 0; left &= left - 1) {
            int voice = firstVoice + Long.numberOfTrailingZeros(left);
            for (int i = 0; i < frames; i++) {
                products[voice][i] = freq.buffers[voice][i] * ratios[voice][i];
            }
        }
    }
}
