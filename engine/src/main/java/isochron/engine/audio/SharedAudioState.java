package isochron.engine.audio;

import org.jspecify.annotations.Nullable;

/** All that the audio thread shares with the others, apart from its synth and its sink. It outlives both. */
final class SharedAudioState {
    final MidiQueue midi = new MidiQueue();
    final Meters meters = new Meters();
    final ThreadFaults faults = new ThreadFaults();
    volatile double volume = 1;
    volatile boolean isSilenced;
    volatile @Nullable SongPlayback song;
    volatile @Nullable Recording recording;
    volatile @Nullable ClockBridge capture;
}
