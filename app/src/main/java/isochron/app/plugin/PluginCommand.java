package isochron.app.plugin;

import isochron.engine.catalog.Catalog;
import isochron.engine.check.ModuleCheck;
import isochron.engine.check.Verdict;
import isochron.engine.io.SafeText;
import isochron.engine.plugin.Plugin;
import isochron.engine.plugin.PluginFolder;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code isochron plugin}. */
@Command(name = "plugin", description = "Make, check, install, list and remove plugins.")
public final class PluginCommand {
    private static final int DONE = 0;
    private static final int BAD_INPUT = 1;

    private final Supplier<Plugins> plugins;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    /** Takes the installed plugins together with those of {@code --plugins}. They are loaded only to be listed. */
    public PluginCommand(Supplier<Plugins> plugins) {
        this.plugins = plugins;
    }

    @Command(name = "new", description = "Write a Maven project with a working module, its test and a patch.")
    void create(
            @Parameters(paramLabel = "DIR", description = "A new folder. Its name becomes the plugin's.") Path folder,
            @Option(names = "--oscillator", description = "Start from a tuned nonlinear oscillator.")
                    boolean oscillator)
            throws IOException {
        PluginProject project = new PluginProject(folder, oscillator);
        project.write();
        say("Wrote the plugin " + project.name() + " to " + folder + ". In that folder:");
        say("  mvn package");
        say("  isochron " + project.name() + ".isochron --plugins target");
        say("Each time that you build it again, the running patch takes up the new code.");
    }

    @Command(name = "check", description = "Try every module in a jar against the rules that the engine relies on.")
    int check(@Parameters(paramLabel = "JAR", description = "The plugin.") Path jar) {
        Plugin plugin = Plugin.load(jar).beside(Catalog.builtIn());
        plugin.messages().forEach(message -> complain("isochron: " + message));
        boolean passed = plugin.problems().isEmpty();
        for (Catalog.Entry entry : plugin.entries()) {
            Verdict verdict = ModuleCheck.of(entry.type()).run();
            verdict.toString().lines().forEach(this::say);
            passed &= verdict.passed();
        }
        return passed ? DONE : BAD_INPUT;
    }

    @Command(name = "install", description = "Copy a jar into your plugin folder, in place of any other version.")
    void install(@Parameters(paramLabel = "JAR", description = "The plugin.") Path jar) throws IOException {
        complain(PluginFolder.WARNING);
        Plugin plugin = PluginFolder.ofUser().install(jar);
        say("Installed " + title(plugin) + " as " + plugin.jar());
        say("  " + String.join(", ", plugin.types()));
    }

    @Command(name = "list", description = "List the plugins, their modules and their problems.")
    void list() {
        var all = plugins.get().all();
        if (all.isEmpty()) {
            say("No plugins are installed in " + PluginFolder.ofUser().path());
        }
        for (Plugin plugin : all) {
            say(title(plugin) + "  (" + plugin.jar() + ")");
            plugin.types().forEach(type -> say("  " + type));
            plugin.problems().forEach(problem -> say("  problem: " + problem));
        }
    }

    @Command(name = "remove", description = "Delete an installed plugin. Patches keep its modules as placeholders.")
    void remove(@Parameters(paramLabel = "NAME", description = "As plugin list gives it.") String name)
            throws IOException {
        PluginFolder.ofUser().remove(name);
        say("Removed " + name);
    }

    private static String title(Plugin plugin) {
        return (plugin.name() + " " + plugin.version()).strip();
    }

    private void say(String line) {
        print(spec.commandLine().getOut(), line);
    }

    private void complain(String line) {
        print(spec.commandLine().getErr(), line);
    }

    private static void print(PrintWriter to, String line) {
        to.println(SafeText.line(line));
        to.flush();
    }
}
