package isochron.engine.wav;

/** The constants of RIFF WAVE (Microsoft and IBM, 1991) and of its 64-bit form RF64 (EBU Tech 3306). */
final class Riff {
    static final int PCM = 1;
    static final int FLOAT = 3;
    static final int EXTENSIBLE = 0xFFFE;

    /** A chunk starts with its four letters and its length. */
    static final int CHUNK_HEADER_BYTES = 8;

    /** The greatest 32-bit length. In RF64 it stands for "see the ds64 chunk", and in a stream for "unknown". */
    static final long LONGEST = 0xFFFF_FFFFL;

    private Riff() {}
}
