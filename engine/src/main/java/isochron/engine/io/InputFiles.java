package isochron.engine.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads whole files up to a limit, and text in whatever encoding an editor saved it.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class InputFiles {
    /** The unit of the limits on files. */
    public static final int MEGABYTE = 1 << 20;

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private InputFiles() {}

    /** Opens a file or a pipe, or standard input if the name is {@code -}. */
    public static InputStream open(Path file) throws IOException {
        return OutputGuard.isStandard(file)
                ? new FilterInputStream(System.in) {
                    @Override
                    public void close() {}
                }
                : Files.newInputStream(file);
    }

    /** The bytes of a file, which is refused if it is larger than the limit. It may be a pipe, or {@code -}. */
    public static byte[] bytes(Path file, int limitMegabytes) throws BadInputException {
        try (InputStream in = open(file)) {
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

    /** The text of {@link DecodedText}, for a reader that has no use for its doubts. */
    public static String decode(byte[] bytes) {
        return DecodedText.of(bytes).text();
    }

    /** Text without a byte-order mark, and with the line ends of Windows and of old Macs made line feeds. */
    public static String withPlainLines(String text) {
        String unmarked = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
        return unmarked.replace("\r\n", "\n").replace('\r', '\n');
    }
}
