package isochron.flow;

import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.dynamics.kernel.Kernel;
import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.Locale;

/** A module whose system the user types. It has all that a {@link Flow} has. Immutable. Threads: any but the audio thread. */
public final class Equation implements ModuleType {
    static final String SYSTEM = "system";

    static final Setting.Choice NATURE = Setting.choice("nature", "cycle", "driven", "conservative")
            .help("A cycle is tuned by its whole period, the others by one turn. Conservative takes finer steps");

    private final ModuleSpec heading;
    private final Setting.Text system;

    /**
     * Declares the module.
     *
     * @param heading its type, name and description, without ports or settings
     * @param examples the systems in its menu; it starts with the first
     */
    public Equation(ModuleSpec heading, List<Setting.Preset<String>> examples) {
        this.heading = heading;
        system = Setting.text(SYSTEM, examples.get(0).value())
                .withExamples(examples)
                .help("The equations. Each param becomes a knob, and each state an output");
    }

    @Override
    public ModuleSpec spec(Settings settings) {
        return heading.with(system)
                .with(new Ports(read(settings), true).parts(List.of()))
                .with(NATURE)
                .whenAdded(Ports.WHEN_ADDED)
                .sleeping(Sleep.WITH_OSCILLATORS)
                .withLanguage(system, new EquationLanguage(system.initial()));
    }

    @Override
    public Processor create(Setup setup) {
        Equations equations = read(setup.settings());
        Kernel.Nature nature = Kernel.Nature.valueOf(setup.get(NATURE).toUpperCase(Locale.ROOT));
        return new FlowProcessor(Kernel.of(equations, nature), new Ports(equations, true), setup, true);
    }

    private Equations read(Settings settings) {
        return EquationLanguage.read(settings.get(system)).equations();
    }
}
