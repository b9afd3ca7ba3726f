package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** Builds WAV files by hand from the specification, apart from our own writer. */
final class WavBytes {
    private WavBytes() {}

    static byte[] file(byte[]... chunks) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes("WAVE".getBytes(US_ASCII));
        for (byte[] chunk : chunks) {
            body.writeBytes(chunk);
        }
        return chunk("RIFF", body.toByteArray());
    }

    static byte[] chunk(String id, byte[] body) {
        byte[] bytes = new byte[8 + body.length + body.length % 2];
        littleEndian(bytes).put(id.getBytes(US_ASCII)).putInt(body.length).put(body);
        return bytes;
    }

    static byte[] data(String hex) {
        return chunk("data", HexFormat.of().parseHex(hex));
    }

    static byte[] format(int tag, int channels, int rate, int bits, boolean extensible) {
        byte[] bytes = new byte[extensible ? 40 : 16];
        ByteBuffer body = littleEndian(bytes)
                .putShort((short) (extensible ? 0xFFFE : tag))
                .putShort((short) channels)
                .putInt(rate)
                .putInt(rate * channels * bits / 8)
                .putShort((short) (channels * bits / 8))
                .putShort((short) bits);
        if (extensible) {
            body.putShort((short) 22).putShort((short) bits).putInt(0).putInt(tag);
            body.put(HexFormat.of().parseHex("00001000800000aa00389b71"));
        }
        return chunk("fmt ", bytes);
    }

    static byte[] sine(double hz, int rate, double seconds) {
        int frames = (int) (seconds * rate);
        byte[] bytes = new byte[4 * frames];
        ByteBuffer samples = littleEndian(bytes);
        for (int i = 0; i < frames; i++) {
            samples.putFloat((float) Math.sin(2 * Math.PI * hz * i / rate));
        }
        return file(format(3, 1, rate, 32, false), chunk("data", bytes));
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
