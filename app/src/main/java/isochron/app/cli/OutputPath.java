package isochron.app.cli;

import isochron.engine.io.SafeText;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The converter of every option that names a file to write. {@link Path#of} would take {@code new/} for a file. */
public final class OutputPath implements ITypeConverter<Path> {
    @Override
    public Path convert(String name) {
        if (name.isEmpty() || name.endsWith("/") || name.endsWith(File.separator)) {
            throw new TypeConversionException(SafeText.quoted(name) + " names a folder, not a file");
        }
        return Path.of(name);
    }
}
