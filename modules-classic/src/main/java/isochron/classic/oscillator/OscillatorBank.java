package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.api.Output.OUT;
import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.has;
import static isochron.api.dsp.VoiceSets.rest;
import static isochron.classic.oscillator.Oscillator.PM;
import static isochron.classic.oscillator.Oscillator.SYNC;
import static isochron.classic.oscillator.Oscillator.WIDTH;

import isochron.api.PolyBlock;
import isochron.api.Setup;
import isochron.classic.dsp.CrossfadedBank;
import java.util.stream.Stream;

/** All voices of an {@link Oscillator}. Those whose inputs stand still take a shorter way. */
final class OscillatorBank extends CrossfadedBank {
    private final Wave wave;

    /** One for each share of a sine. */
    private final Sines[] scratch;

    OscillatorBank(Wave wave, Setup setup) {
        super(setup, OUT, voice -> new OscillatorVoice(wave, setup));
        this.wave = wave;
        scratch = Stream.generate(() -> new Sines(setup))
                .limit(wave == Wave.SINE ? shares() : 0)
                .toArray(Sines[]::new);
    }

    @Override
    protected void process(PolyBlock block, long set, int share) {
        if (block.isConnected(SYNC)) {
            for (long left = set; left != 0; left = rest(left)) {
                voices[first(left)].process(block.voice(first(left)));
            }
        } else if (wave == Wave.SINE) {
            sines(block, set, scratch[share]);
        } else {
            waves(block, set);
        }
    }

    private void sines(PolyBlock block, long set, Sines sines) {
        float[][] freq = block.read(FREQ);
        float[][] pitch = block.read(PITCH);
        float[][] pm = block.read(PM);
        float[][] out = block.write(OUT);
        int frames = block.frames();
        long atOnePitch = block.constant(PITCH);
        long steady = block.constant(FREQ) & atOnePitch;
        long unmodulated = block.constant(PM);
        for (long left = set; left != 0; left = rest(left)) {
            int v = first(left);
            if (voices[v].alone() instanceof OscillatorVoice voice) {
                sines.begin(out[v], null, frames);
                if (has(steady, v)) {
                    voice.holdSine(freq[v][0], pitch[v][0], pm[v], has(unmodulated, v), sines, frames);
                } else if (has(atOnePitch, v)) {
                    voice.modulateSine(freq[v], pitch[v][0], pm[v], sines, frames);
                } else {
                    voice.sweepSine(freq[v], pitch[v], pm[v], sines, frames);
                }
            } else {
                voices[v].process(block.voice(v));
            }
        }
        sines.finish();
    }

    private void waves(PolyBlock block, long set) {
        float[][] freq = block.read(FREQ);
        float[][] pitch = block.read(PITCH);
        float[][] pm = block.read(PM);
        float[][] width = block.read(WIDTH);
        float[][] out = block.write(OUT);
        int frames = block.frames();
        boolean hasWidth = wave == Wave.PULSE;
        long steady = block.constant(FREQ)
                & block.constant(PITCH)
                & block.constant(PM)
                & (hasWidth ? block.constant(WIDTH) : set);
        for (long left = set; left != 0; left = rest(left)) {
            int v = first(left);
            if (has(steady, v) && voices[v].alone() instanceof OscillatorVoice voice) {
                voice.hold(freq[v][0], pitch[v][0], pm[v][0], hasWidth ? width[v][0] : 0, out[v], frames);
            } else {
                voices[v].process(block.voice(v));
            }
        }
    }
}
