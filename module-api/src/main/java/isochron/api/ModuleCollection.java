package isochron.api;

import java.util.List;

/**
 * Many module types behind one {@link java.util.ServiceLoader} provider.
 *
 * <p>Threads: any but the audio thread.
 */
public interface ModuleCollection {
    /** The types, in the order in which a browser lists them. */
    List<ModuleType> types();
}
