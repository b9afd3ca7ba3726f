package isochron.flow;

import isochron.api.Input;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.Status;
import isochron.dynamics.kernel.Bank;
import isochron.dynamics.kernel.Kernel;
import isochron.dynamics.kernel.Playing;
import org.jspecify.annotations.Nullable;

/** Joins a module's ports to banks of oscillators, one oscillator to a voice and one bank to a share. */
final class FlowProcessor implements Processor {
    /** The cables are looked at once in so many blocks, since only the status depends on them. */
    private static final int CABLE_BLOCKS = 32;

    private final Bank[] banks;
    private final InputFeeder[] feeders;
    private final Output[] states;
    private final Input[] parameters;
    private final boolean usesForce;
    private final FlowStatus status;
    private FlowStatus.Excitation excitation = FlowStatus.Excitation.DIRECT;
    private int blocks;

    /** Unless it {@code alwaysReports}, the card is silent about an ordinary cycle. */
    FlowProcessor(Kernel kernel, Ports ports, Setup setup, boolean alwaysReports) {
        parameters = ports.parameters.toArray(Input[]::new);
        usesForce = kernel.usesForce();
        states = ports.states.toArray(Output[]::new);
        Playing playing = new Playing(
                setup.sampleRate(),
                setup.isLive(),
                setup.get(Ports.TUNED),
                setup.get(Ports.NORMALIZED),
                setup.get(Ports.CLOCK));
        float[] knobs = new float[ports.parameters.size()];
        for (int i = 0; i < knobs.length; i++) {
            knobs[i] = (float) setup.knob(ports.parameters.get(i));
        }
        banks = new Bank[(setup.voices() + Bank.MAX_OSCILLATORS - 1) / Bank.MAX_OSCILLATORS];
        feeders = new InputFeeder[banks.length];
        for (int share = 0; share < banks.length; share++) {
            int first = share * Bank.MAX_OSCILLATORS;
            int count = Math.min(Bank.MAX_OSCILLATORS, setup.voices() - first);
            Bank bank = new Bank(kernel, playing, first, count, knobs);
            bank.seedNoise(setup.seed());
            bank.allowRest();
            banks[share] = bank;
            feeders[share] = new InputFeeder(ports, setup, bank, first, count);
        }
        status = new FlowStatus(banks, setup.isLive(), alwaysReports);
    }

    @Override
    public void process(PolyBlock block) {
        for (int share = 0; share < banks.length; share++) {
            processShare(block, share);
        }
    }

    @Override
    public int shares() {
        return banks.length;
    }

    @Override
    public void processShare(PolyBlock block, int share) {
        Bank bank = banks[share];
        feeders[share].pass(block);
        if (!bank.hasBegun() && (block.isConnected(Ports.RESET) || block.isConnected(Ports.FORCE))) {
            bank.awaitStrike();
        }
        if (share == 0 && (!bank.hasBegun() || ++blocks % CABLE_BLOCKS == 0)) {
            excitation = excitation(block);
        }
        bank.sendSound(buffers(block, Ports.OUT), buffers(block, Ports.AC));
        for (int i = 0; i < states.length; i++) {
            bank.sendState(i, buffers(block, states[i]));
        }
        bank.process(block.frames());
        if (bank.silent() != 0) {
            long voices = bank.silent() << (share * Bank.MAX_OSCILLATORS);
            block.silence(Ports.OUT, voices);
            block.silence(Ports.AC, voices);
        }
    }

    @Override
    public boolean maySleep(int voice) {
        return banks[voice / Bank.MAX_OSCILLATORS].maySleep(voice % Bank.MAX_OSCILLATORS);
    }

    @Override
    public void reset() {
        for (Bank bank : banks) {
            bank.restart();
        }
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (previous instanceof FlowProcessor old) {
            for (int share = 0; share < Math.min(banks.length, old.banks.length); share++) {
                banks[share].takeOver(old.banks[share]);
            }
        }
    }

    @Override
    public Status status() {
        return status.describe(excitation);
    }

    @Override
    public void close() {
        for (Bank bank : banks) {
            bank.close();
        }
    }

    private FlowStatus.Excitation excitation(PolyBlock block) {
        if (block.isConnected(Ports.RESET) || (usesForce && block.isConnected(Ports.FORCE))) {
            return FlowStatus.Excitation.DIRECT;
        }
        for (Input parameter : parameters) {
            if (block.isConnected(parameter)) {
                return FlowStatus.Excitation.PARAMETER;
            }
        }
        return FlowStatus.Excitation.NONE;
    }

    private static float @Nullable [][] buffers(PolyBlock block, Output output) {
        return block.isUsed(output) ? block.write(output) : null;
    }
}
