package isochron.engine.plugin;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shows a plugin the JDK, Isochron's plugin APIs and its own jar, and nothing else, so that it may bring any version of any
 * library.
 */
final class PluginClassLoader extends ClassLoader {
    private static final List<String> SHARED_PACKAGES =
            List.of("isochron.api.", "isochron.dynamics.", "isochron.flow.");

    static {
        registerAsParallelCapable();
    }

    private final Map<String, byte[]> files;

    PluginClassLoader(String name, Map<String, byte[]> files) {
        super(name, getPlatformClassLoader());
        this.files = files;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (SHARED_PACKAGES.stream().anyMatch(name::startsWith)) {
            return Class.forName(name, false, PluginClassLoader.class.getClassLoader());
        }
        byte[] bytes = files.get(name.replace('.', '/') + ".class");
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement, URL.of, came after Java 17.
    protected @Nullable URL findResource(String name) {
        byte[] bytes = files.get(name);
        try {
            return bytes == null ? null : new URL("plugin", "", -1, "/" + name, new Resource(bytes));
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(name, e);
        }
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        URL url = findResource(name);
        return Collections.enumeration(url == null ? List.of() : List.of(url));
    }

    private static final class Resource extends URLStreamHandler {
        private final byte[] bytes;

        Resource(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(bytes);
                }
            };
        }
    }
}
