package isochron.engine.wav;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.InputFiles;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * An open file of plain samples. What comes through a pipe or is compressed is first put into a temporary file, since
 * only then is its length known.
 */
record PcmFile(SeekableByteChannel channel, PcmLayout layout) {
    private static final List<FileType> TYPES =
            List.of(FileType.WAV, FileType.AIFF, FileType.FLAC, FileType.OGG, FileType.MP3);

    /** The content decides how a file is read, and not its name. */
    static PcmFile open(Path path) throws IOException {
        Place place = Place.of(path.toString());
        FileType type;
        SeekableByteChannel source;
        try (InputStream in = InputFiles.open(path)) {
            byte[] start = in.readNBytes(FileType.SIGNATURE_BYTES);
            type = typeOf(start, place);
            source = OutputGuard.isStream(path) ? spooled(start, in) : Files.newByteChannel(path);
        }
        if (type == FileType.WAV || type == FileType.AIFF) {
            return closedOnFailure(
                    source,
                    () -> type == FileType.WAV ? WavChunks.read(source, place) : AiffChunks.read(source, place));
        }
        try (source) {
            SeekableByteChannel decoded = temporary();
            return closedOnFailure(decoded, () -> new CompressedSound(type, source, place).decode(decoded));
        }
    }

    private static FileType typeOf(byte[] start, Place place) throws BadInputException {
        Optional<FileType> type = FileType.ofContent(start);
        String other = type.map(known -> ": it is " + known.description()).orElse("");
        return type.filter(TYPES::contains)
                .orElseThrow(() -> new BadInputException(
                        place,
                        start.length == 0
                                ? "it is empty"
                                : "this is not a WAV file, nor AIFF, FLAC, Ogg Vorbis or MP3" + other));
    }

    private static SeekableByteChannel spooled(byte[] start, InputStream rest) throws IOException {
        SeekableByteChannel copy = temporary();
        try {
            OutputStream out = Channels.newOutputStream(copy);
            out.write(start);
            rest.transferTo(out);
            return copy;
        } catch (IOException failure) {
            copy.close();
            throw failure;
        }
    }

    private static SeekableByteChannel temporary() throws IOException {
        return Files.newByteChannel(Files.createTempFile("isochron-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
    }

    private static PcmFile closedOnFailure(SeekableByteChannel channel, LayoutReader reader) throws IOException {
        try {
            return new PcmFile(channel, reader.read());
        } catch (IOException unusable) {
            channel.close();
            throw unusable;
        }
    }

    private interface LayoutReader {
        PcmLayout read() throws IOException;
    }
}
