package isochron.engine.audio;

import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Tap;
import isochron.testing.Await;
import isochron.testing.Spectrum;
import java.util.stream.IntStream;

/** Watches one output of a live player's present synth. */
record ProbeModule(Tap tap, double rate) {
    static ProbeModule of(Player player, String output) {
        Tap tap = player.synth().tapOutput(PortRef.parse(output), 1 << 19);
        Await.until(output + " is tapped", () -> tap.voices() > 0 && tap.position() > 0);
        return new ProbeModule(tap, player.synth().timing().sampleRate());
    }

    /** Waits until this many voices of a gate are open. */
    void awaitOpen(int voices) {
        Await.until(voices + " gates are open", () -> openVoices() == voices);
    }

    long openVoices() {
        long position = tap.position();
        return IntStream.range(0, tap.voices())
                .filter(voice -> upTo(position, voice, 1)[0] > 0.5)
                .count();
    }

    float[] next(double seconds) {
        int frames = (int) (seconds * rate);
        long end = tap.position() + frames;
        Await.until(seconds + " s have been played", () -> tap.position() >= end);
        return upTo(end, 0, frames);
    }

    Spectrum nextSpectrum(double seconds) {
        return Spectrum.of(next(seconds), rate);
    }

    float[] upTo(long end, int voice, int frames) {
        float[] samples = new float[frames];
        tap.read(voice, end, samples, frames);
        return samples;
    }
}
