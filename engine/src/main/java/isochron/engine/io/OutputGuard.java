package isochron.engine.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides whether a name that a user gave may be written to. Whatever writes to such a name asks here before it starts
 * its work, so that a slip of the hand destroys no file, and no file's name lies about its format.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class OutputGuard {
    /** Extensions of formats that Isochron neither reads nor writes. Any other, as in {@code take.tmp}, says nothing. */
    private static final Set<String> FOREIGN = Set.of("""
            8svx aac ac3 alac amr ape au caf dff dsf dts f32 gsm m4a m4b m4r mka mp2 mpc opus pcm ra raw s16 s24 sd2 sf2
            sfz snd spx syx tta voc w64 wma wv 3gp avi mkv mov mp4 mpeg mpg ogv webm wmv avif bmp eps gif heic ico jpeg
            jpg jxl pdf pgm ppm ps psd svg tga tif tiff webp c class cpp csv doc docx h htm html java js m md ode py sh
            tex tsv tun txt xls xlsx xml yaml yml 7z bz2 dll exe gz rar so tar xz zip""".split("\\s+"));

    private OutputGuard() {}

    /**
     * Returns the type to write: the one that the name says, or the first if it says none.
     *
     * @param types the types that the caller can write, which may replace one another
     * @throws IOException if the name is a folder's or says another format, or a file of another kind has it. The message
     *     is ready to be shown.
     */
    public static FileType check(Path file, List<FileType> types) throws IOException {
        if (Files.isDirectory(file) || file.endsWith(".") || file.endsWith("..")) {
            throw new BadInputException(file, "cannot be written: it is a folder, not a file");
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
            throw new BadInputException(
                    file, "cannot be written: its folder does not exist; name a folder that exists");
        }
        Optional<FileType> named = FileType.ofName(file);
        if (!isStream(file) && Files.exists(file)) {
            refuseOtherKind(file, types, named.isPresent());
        }
        if (saysOther(file, types)) {
            String endings =
                    types.stream().map(type -> "." + type.extensions().get(0)).collect(Collectors.joining(" or "));
            throw new BadInputException(
                    file,
                    "a ." + FileType.extensionOf(file) + " file cannot be written here; end the name with " + endings);
        }
        return named.orElse(types.get(0));
    }

    /** Whether the name is {@code -}, which stands for standard input or standard output. */
    public static boolean isStandard(Path file) {
        return file.toString().equals("-");
    }

    /** Whether the name is that of a pipe or a device, or is {@code -}: none can be read again or seek. */
    public static boolean isStream(Path file) {
        return isStandard(file) || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    /** Whether two names lead to one file, through links or not, and whether it exists yet or not. */
    public static boolean isSameFile(Path one, Path other) throws IOException {
        if (Files.exists(one) && Files.exists(other)) {
            return Files.isSameFile(one, other);
        }
        Path folder = one.toAbsolutePath().getParent();
        Path otherFolder = other.toAbsolutePath().getParent();
        return folder != null
                && otherFolder != null
                && String.valueOf(one.getFileName()).equals(String.valueOf(other.getFileName()))
                && isSameFile(folder, otherFolder);
    }

    private static boolean saysOther(Path file, List<FileType> types) {
        return FileType.ofName(file)
                .map(type -> !types.contains(type))
                .orElse(FOREIGN.contains(FileType.extensionOf(file)));
    }

    /** Bytes of no known type under a name of the right type are what a failed writer left, and may go. */
    private static void refuseOtherKind(Path file, List<FileType> types, boolean isNamed) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(FileType.SIGNATURE_BYTES);
        } catch (IOException failure) {
            throw FileFaults.writing(file, failure);
        }
        Optional<FileType> content = FileType.ofContent(start);
        boolean isOtherKind = content.map(type -> !types.contains(type))
                .orElse(start.length > 0 && (!isNamed || saysOther(file.toRealPath(), types)));
        if (isOtherKind) {
            throw new BadInputException(
                    file,
                    "it is " + content.map(FileType::description).orElse("a file of another kind")
                            + ", and will not be replaced by "
                            + FileType.ofName(file)
                                    .filter(types::contains)
                                    .orElse(types.get(0))
                                    .description() + "; choose another name");
        }
    }
}
