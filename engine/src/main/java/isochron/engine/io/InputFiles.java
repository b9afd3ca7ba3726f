package isochron.engine.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads whole files up to a limit, and text in whatever encoding an editor saved it. */
public final class InputFiles {
    /** The unit of the limits on files. */
    public static final int MEGABYTE = 1 << 20;

    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final int BYTES_SNIFFED = 256;

    private InputFiles() {}

    /** The bytes of a file, which is refused if it is larger than the limit. It may be a pipe. */
    public static byte[] bytes(Path file, int limitMegabytes) throws BadInputException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limitMegabytes * MEGABYTE);
            if (in.read() >= 0) {
                throw new BadInputException(file, "it is larger than the limit of " + limitMegabytes + " MB");
            }
            return bytes;
        } catch (IOException failure) {
            throw FileFaults.reading(file, failure);
        }
    }

    /** The {@linkplain #decode decoded} text of a file, which is refused if it is larger than the limit. */
    public static String text(Path file, int limitMegabytes) throws BadInputException {
        return decode(bytes(file, limitMegabytes));
    }

    /**
     * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and takes anything else for Windows-1252.
     * Every line of the result ends in a plain line feed.
     */
    public static String decode(byte[] bytes) {
        String text;
        Charset charset = unicodeForm(bytes);
        if (charset.equals(UTF_8) && !startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            try {
                text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException notUtf8) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        } else {
            text = new String(bytes, charset);
        }
        return withPlainLines(text);
    }

    /** Text without a byte-order mark, and with the line ends of Windows and of old Macs made line feeds. */
    public static String withPlainLines(String text) {
        String unmarked = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
        return unmarked.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return startsWith(bytes, 0xFF, 0xFE, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
        } else if (startsWith(bytes, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        // Our formats are mostly ASCII, so the wide encodings show as zeros in fixed places.
        int sniffed = Math.min(bytes.length, BYTES_SNIFFED);
        int[] zeros = new int[2];
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        boolean evenAreZero = zeros[0] > sniffed / 5;
        boolean oddAreZero = zeros[1] > sniffed / 5;
        if (evenAreZero && oddAreZero) {
            return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        return evenAreZero ? UTF_16BE : oddAreZero ? UTF_16LE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}
