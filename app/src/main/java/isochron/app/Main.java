package isochron.app;

import isochron.app.cli.CheckCommand;
import isochron.app.cli.DevicesCommand;
import isochron.app.cli.EquationCommand;
import isochron.app.cli.ModulesCommand;
import isochron.app.cli.PlayCommand;
import isochron.app.cli.RenderCommand;
import isochron.app.cli.Terminal;
import isochron.app.daw.EngineCommand;
import isochron.app.install.DawCommand;
import isochron.app.jvm.LiveTuning;
import isochron.app.jvm.VectorSupport;
import isochron.app.map.MapCommand;
import isochron.app.plugin.PluginCommand;
import isochron.app.reference.ReferenceCommand;
import isochron.app.wavetable.WavetableCommand;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** Runs {@code isochron}. JavaFX is loaded only if the editor is opened. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        LiveTuning.apply();
        VectorSupport.load();
        System.exit(run(Terminal.writer(System.out), Terminal.writer(System.err), args));
    }

    /** Runs a command, and returns its exit status: 0 if it is done, 1 for bad input and 2 for bad usage. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Map<String, Class<?>> commands = commands();
        // Picocli studies each command that it is given by reflection, which the user would have to wait for.
        if (args.length == 0) {
            commands.clear();
        } else if (commands.containsKey(args[0])) {
            commands.keySet().removeIf(name -> !name.equals(args[0]));
        }
        CommandLine isochron = new CommandLine(new EditorCommand());
        commands.forEach(isochron::addSubcommand);
        return Terminal.execute(isochron, out, err, args);
    }

    /** In the order of the help. */
    static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("render", RenderCommand.class);
        commands.put("play", PlayCommand.class);
        commands.put("check", CheckCommand.class);
        commands.put("equation", EquationCommand.class);
        commands.put("modules", ModulesCommand.class);
        commands.put("devices", DevicesCommand.class);
        commands.put("plugin", PluginCommand.class);
        commands.put("daw", DawCommand.class);
        commands.put("map", MapCommand.class);
        commands.put("wavetable", WavetableCommand.class);
        commands.put("reference", ReferenceCommand.class);
        commands.put("daw-engine", EngineCommand.class);
        return commands;
    }
}
