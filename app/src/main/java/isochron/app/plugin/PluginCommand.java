package isochron.app.plugin;

import isochron.app.cli.CommonOptions;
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
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code isochron plugin}. */
@Command(name = "plugin", description = "Make, check, install, list and remove plugins.")
public final class PluginCommand {
    @Mixin
    private CommonOptions common = new CommonOptions();

    @Command(name = "new", description = "Write a Maven project with a working module, its test and a patch.")
    void create(
            @Parameters(paramLabel = "DIR", description = "A new folder. Its name becomes the plugin's.") Path folder,
            @Option(names = "--oscillator", description = "Start from a tuned nonlinear oscillator.")
                    boolean oscillator,
            @Mixin CommonOptions own)
            throws IOException {
        PluginProject project = new PluginProject(folder, oscillator);
        project.write();
        say("Wrote the plugin " + project.name() + " to " + folder + ". In that folder:");
        say("  mvn package");
        say("  isochron " + project.name() + ".isochron --plugins target");
        say("Each time that you build it again, the running patch takes up the new code.");
    }

    @Command(name = "check", description = "Try every module in a jar against the rules that the engine relies on.")
    int check(@Parameters(paramLabel = "JAR", description = "The plugin.") Path jar, @Mixin CommonOptions own) {
        Plugin plugin = Plugin.load(jar).beside(Catalog.builtIn());
        plugin.messages().forEach(message -> complain("isochron: " + message));
        boolean passed = plugin.problems().isEmpty();
        for (Catalog.Entry entry : plugin.entries()) {
            Verdict verdict = ModuleCheck.of(entry.type()).run();
            verdict.toString().lines().forEach(this::say);
            passed &= verdict.passed();
        }
        return passed ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    @Command(name = "install", description = "Copy a jar into your plugin folder, in place of any other version.")
    void install(@Parameters(paramLabel = "JAR", description = "The plugin.") Path jar, @Mixin CommonOptions own)
            throws IOException {
        complain(PluginFolder.WARNING);
        Plugin plugin = PluginFolder.ofUser().install(jar);
        say("Installed " + title(plugin) + " as " + plugin.jar());
        say("  " + String.join(", ", plugin.types()));
    }

    @Command(name = "list", description = "List the plugins, their modules and their problems.")
    void list(@Mixin CommonOptions own) throws IOException {
        List<Plugin> all = Plugins.installedAnd(own.pluginFolders()).all();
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
    void remove(
            @Parameters(paramLabel = "NAME", description = "As plugin list gives it.") String name,
            @Mixin CommonOptions own)
            throws IOException {
        PluginFolder.ofUser().remove(name);
        say("Removed " + name);
    }

    private static String title(Plugin plugin) {
        return (plugin.name() + " " + plugin.version()).strip();
    }

    private void say(String line) {
        print(common.out(), line);
    }

    private void complain(String line) {
        print(common.err(), line);
    }

    private static void print(PrintWriter to, String line) {
        to.println(SafeText.line(line));
        to.flush();
    }
}
