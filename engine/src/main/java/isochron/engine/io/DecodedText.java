package isochron.engine.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text in whatever encoding an editor saved it, and the lines on which that encoding is in doubt. UTF-8, UTF-16 and
 * UTF-32 are known with or without a byte-order mark. Bytes that are none of these are taken for Windows-1252.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class DecodedText {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int BYTES_SNIFFED = 256;

    /** Western text never has so many accents in a row, nor the five bytes that Windows-1252 leaves undefined. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[^\\x00-\\x7F]{5}|\\uFFFD");

    /** An accented Latin letter in UTF-8 would be "Ã" and a symbol in Windows-1252, so it outweighs a few strays. */
    private static final int WEIGHT_OF_LATIN_LETTER = 4;

    private final String text;
    private final boolean isUnicode;
    private final BitSet linesInDoubt = new BitSet();

    /** @param doubtful the indices of the characters that may be wrong */
    private DecodedText(String raw, boolean isUnicode, BitSet doubtful) {
        this.text = InputFiles.withPlainLines(raw);
        this.isUnicode = isUnicode;
        int line = 1;
        for (int i = 0, end = doubtful.length(); i < end; i++) {
            if (raw.charAt(i) == '\n' || (raw.charAt(i) == '\r' && !raw.startsWith("\n", i + 1))) {
                line++;
            } else if (doubtful.get(i)) {
                linesInDoubt.set(line);
            }
        }
    }

    public static DecodedText of(byte[] bytes) {
        Charset form = unicodeForm(bytes);
        return form.equals(UTF_8) ? ofSingleBytes(bytes) : new DecodedText(new String(bytes, form), true, new BitSet());
    }

    /** Without a byte-order mark, and with every line end a plain line feed. */
    public String text() {
        return text;
    }

    /** Whether all the bytes were Unicode, so that nothing had to be guessed. */
    public boolean isUnicode() {
        return isUnicode;
    }

    /** Whether a line, counted from 1, has a stray byte among UTF-8, or looks like neither that nor Windows-1252. */
    public boolean isInDoubt(int line) {
        return linesInDoubt.get(line);
    }

    /** The first line that {@link #isInDoubt}. */
    public OptionalInt firstLineInDoubt() {
        return linesInDoubt.stream().findFirst();
    }

    /** One stray byte must not garble every accent of a UTF-8 file, so the two readings are weighed. */
    private static DecodedText ofSingleBytes(byte[] bytes) {
        String western = new String(bytes, WINDOWS_1252);
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        BitSet strays = new BitSet();
        while (decoder.decode(in, out, true).isError()) {
            strays.set(out.position());
            out.put(western.charAt(in.position()));
            in.get();
        }
        String utf8 = out.flip().toString();
        if (strays.isEmpty() || startsWith(bytes, 0xEF, 0xBB, 0xBF) || evidence(utf8, strays) > strays.cardinality()) {
            return new DecodedText(utf8, strays.isEmpty(), strays);
        }
        BitSet odd = new BitSet();
        for (Matcher run = NOT_WESTERN.matcher(western); run.find(); ) {
            odd.set(run.start());
        }
        return new DecodedText(western, false, odd);
    }

    /** How much of a text is well-formed UTF-8 beyond ASCII. */
    private static int evidence(String utf8, BitSet strays) {
        int weight = 0;
        for (int i = 0; i < utf8.length(); i++) {
            char character = utf8.charAt(i);
            if (character > 0x7F && !strays.get(i)) {
                weight += character >= 'À' && character <= 'ÿ' ? WEIGHT_OF_LATIN_LETTER : 1;
            }
        }
        return weight;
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
