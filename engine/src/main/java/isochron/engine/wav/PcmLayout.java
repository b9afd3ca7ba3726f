package isochron.engine.wav;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import java.nio.ByteOrder;

/**
 * Where a file's samples are and how they are stored. No length in the file is trusted beyond the file's own.
 *
 * @param cutShort whether the file claims more samples than it has
 */
record PcmLayout(Encoding encoding, long dataStart, long frames, boolean cutShort) {
    /** Far above any audio hardware. It bounds the width of the resampler's filter. */
    private static final int MAX_RATE = 10_000_000;

    enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT
    }

    record Encoding(int rate, int channels, int sampleBytes, Kind kind, ByteOrder order) {
        /** Refuses what cannot be played. */
        static Encoding of(double rate, int channels, int bits, Kind kind, ByteOrder order, Place place)
                throws BadInputException {
            String fault;
            if (kind == Kind.FLOAT ? bits != 32 && bits != 64 : bits < 1 || bits > 32) {
                fault = "its samples have " + bits + " bits: use 8, 16, 24 or 32, or floats of 32 or 64";
            } else if (!(rate >= 1 && rate <= MAX_RATE)) {
                fault = "its rate of " + Math.round(rate) + " Hz is outside the limits of 1 Hz and 10 MHz";
            } else if (channels < 1) {
                fault = "the file is damaged: it has " + channels + " channels";
            } else {
                return new Encoding((int) Math.round(rate), channels, (bits + 7) / 8, kind, order);
            }
            throw new BadInputException(place, fault);
        }

        int frameBytes() {
            return channels * sampleBytes;
        }
    }

    static PcmLayout of(Encoding encoding, long dataStart, long claimedBytes, long fileBytes) {
        long present = Math.max(0, Math.min(claimedBytes, fileBytes - dataStart));
        return new PcmLayout(encoding, dataStart, present / encoding.frameBytes(), present < claimedBytes);
    }
}
