package isochron.app.editor.session;

import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The library patches whose knobs the user has turned, kept as they were left, so that leaving one needs no question. */
record TurnedLibraryPatches(Path folder) {
    /** Says whether the patch is now on the disk. */
    boolean keep(String name, Patch patch) {
        try {
            Files.createDirectories(folder);
            PatchFile.write(patch, file(name));
            return true;
        } catch (IOException cannotBeKept) {
            return false; // The user is asked to save it instead.
        }
    }

    Optional<Patch> find(String name, Catalog catalog) throws BadInputException {
        return Files.exists(file(name))
                ? Optional.of(PatchFile.read(file(name)).resolved(catalog).patch())
                : Optional.empty();
    }

    void forget(String name) {
        try {
            Files.deleteIfExists(file(name));
        } catch (IOException staysThere) {
            // It comes back once more, and can be undone again.
        }
    }

    /** The library takes a name in any case, and with its extension. */
    private Path file(String name) {
        return folder.resolve(name.toLowerCase(Locale.ROOT).replace(PatchFile.EXTENSION, "") + PatchFile.EXTENSION);
    }
}
