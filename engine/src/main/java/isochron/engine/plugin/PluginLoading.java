package isochron.engine.plugin;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.engine.catalog.Catalog;
import isochron.engine.catalog.Origin;
import isochron.engine.guard.ModuleGuard;
import java.io.IOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** Loads one jar, and turns whatever goes wrong into words. */
final class PluginLoading {
    private static final long PATIENCE_SECONDS = 10;

    /** A class file's version is the Java version plus 44. */
    private static final int CLASS_VERSION_OFFSET = 44;

    private static final Pattern CLASS_VERSION = Pattern.compile("version (\\d+)\\.\\d");

    private final Origin origin;
    private final ClassLoader loader;
    private final List<Catalog.Entry> entries = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    private PluginLoading(Origin origin, ClassLoader loader) {
        this.origin = origin;
        this.loader = loader;
    }

    static Plugin load(Path jar) {
        Origin named = Description.originOf(jar);
        if (!Files.isRegularFile(jar)) {
            return failed(jar, named, "there is no such file");
        }
        try {
            Map<String, byte[]> files = JarContents.read(jar);
            return load(jar, Description.of(jar, files), files);
        } catch (ZipException e) {
            return failed(jar, named, "it is not a jar, or is damaged or only half written (" + e.getMessage() + ")");
        } catch (InvalidModuleDescriptorException e) {
            return failed(jar, named, cause(e));
        } catch (IOException | RuntimeException e) {
            return failed(jar, named, "it cannot be read: " + e.getMessage());
        }
    }

    private static Plugin load(Path jar, Description description, Map<String, byte[]> files) {
        Origin origin = description.origin();
        if (description.apiVersion() > ModuleType.API_VERSION) {
            return failed(
                    jar,
                    origin,
                    "it was built for a newer Isochron: it needs module API " + description.apiVersion()
                            + ", and this is " + ModuleType.API_VERSION);
        }
        if (description.providers().isEmpty()) {
            return failed(
                    jar,
                    origin,
                    "it has no modules: list them in META-INF/services/" + ModuleType.class.getName()
                            + ", or with \"provides\" in module-info.java");
        }
        PluginLoading loading = new PluginLoading(origin, new PluginClassLoader(origin.name(), files));
        FutureTask<Plugin> task = new FutureTask<>(() -> {
            description.providers().forEach(loading::addProvider);
            return new Plugin(jar, origin, loading.entries, loading.problems);
        });
        // On a thread of its own, so that a plugin that hangs here cannot keep Isochron from starting.
        Thread thread = new Thread(task, "isochron-plugin-" + origin.name());
        thread.setDaemon(true);
        thread.setContextClassLoader(loading.loader);
        thread.start();
        try {
            return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            thread.interrupt();
            return failed(jar, origin, "it did not finish loading within " + PATIENCE_SECONDS + " s");
        } catch (ExecutionException e) {
            return failed(jar, origin, cause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return failed(jar, origin, "loading it was interrupted");
        }
    }

    private void addProvider(String className) {
        attempt(className, () -> {
            Object provider = instantiate(Class.forName(className, true, loader));
            if (provider instanceof ModuleCollection collection) {
                collection.types().forEach(type -> attempt(className, () -> addType(type)));
                return List.of();
            }
            return provider instanceof ModuleType type
                    ? addType(type)
                    : List.of(className + " is neither a ModuleType nor a ModuleCollection");
        });
    }

    /** Gives the problems. */
    private List<String> addType(ModuleType type) {
        Catalog.Entry entry = Catalog.Entry.of(type, origin);
        String name = entry.spec().type();
        if (entries.stream().anyMatch(other -> other.spec().type().equals(name))) {
            return List.of("it has the type " + name + " twice");
        }
        entries.add(entry);
        return List.of();
    }

    /** Notes the problems that a step gives, or else its failure. */
    private void attempt(String className, Callable<List<String>> step) {
        problems.addAll(ModuleGuard.call(step, failure -> List.of(problem(className, failure))));
    }

    private static String problem(String className, Throwable failure) {
        if (failure instanceof ClassNotFoundException) {
            return "it lists the class " + className + ", which is not in the jar";
        } else if (failure instanceof NoSuchMethodException || failure instanceof IllegalAccessException) {
            return className + " must be public, with a public constructor that takes no arguments";
        }
        return className + ": " + cause(failure);
    }

    /** As {@link java.util.ServiceLoader} does: by a static {@code provider} method if there is one. */
    private static Object instantiate(Class<?> provider) throws ReflectiveOperationException {
        for (Method method : provider.getMethods()) {
            if (method.getName().equals("provider")
                    && method.getParameterCount() == 0
                    && Modifier.isStatic(method.getModifiers())) {
                return method.invoke(null);
            }
        }
        return provider.getConstructor().newInstance();
    }

    private static String cause(Throwable thrown) {
        Throwable e = thrown;
        while (e.getCause() != null
                && (e instanceof InvocationTargetException
                        || e instanceof ExceptionInInitializerError
                        || e instanceof ExecutionException)) {
            e = e.getCause();
        }
        String message = String.valueOf(e.getMessage());
        Matcher version = CLASS_VERSION.matcher(message);
        if ((e instanceof UnsupportedClassVersionError || e instanceof InvalidModuleDescriptorException)
                && version.find()) {
            return "it was built for Java " + (Integer.parseInt(version.group(1)) - CLASS_VERSION_OFFSET)
                    + ", and this is Java " + Runtime.version().feature();
        }
        boolean missing = e instanceof NoClassDefFoundError || e instanceof IncompatibleClassChangeError;
        if (missing && message.matches("(?s).*isochron[./](api|dynamics|flow)[./].*")) {
            return "it seems to be built for a newer Isochron, since this one lacks " + message;
        }
        return "it failed while loading: " + e;
    }

    private static Plugin failed(Path jar, Origin origin, String problem) {
        return new Plugin(jar, origin, List.of(), List.of(problem));
    }
}
