package isochron.nonlinear.orbit;

import isochron.api.Category;
import isochron.api.Conversion;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.dynamics.language.EquationException;
import isochron.flow.Flow;
import isochron.nonlinear.cycles.LimitCycles;
import isochron.nonlinear.wavetable.Playhead;
import java.util.List;
import java.util.stream.Stream;

/** The settled cycle of a system, played from band-limited tables. */
public final class Orbit implements ModuleType {
    static final Output OUT = Output.OUT.help("The cycle, scaled to span -1..1");
    static final Output AC = Output.audio("ac").help("The same without its mean: for FM, and for an amplifier");

    private static final String PREFIX = "nonlinear.";
    private static final String TYPED = "equation";
    private static final Setting.Choice SYSTEM = Setting.choice(
                    "system",
                    Stream.concat(LimitCycles.ALL.stream().map(Orbit::nameOf), Stream.of(TYPED))
                            .toArray(String[]::new))
            .help("Whose cycle is played. Choose equation to type a system");
    private static final Setting.Text EQUATION =
            Setting.text(TYPED, """
                    param mu = 1 in 0.1..5
                    x' = y
                    y' = mu*(1 - abs(x))*y - x^3
                    start x = 2
                    """).help("A system that settles on a cycle. Each param becomes a knob");

    @Override
    public ModuleSpec spec(Settings settings) {
        Flow flow = flow(settings);
        ModuleSpec live = flow.spec(Settings.NONE);
        boolean typed = isTyped(settings);
        return ModuleSpec.named(PREFIX + "orbit", "Orbit")
                .in(Category.CYCLES)
                .describedAs("The settled cycle of any system, as tables. It has no transients and no force; in return"
                        + " it takes pm and through-zero FM, at the same small cost at any pitch.")
                .withEquations(live.equations())
                .citing(live.source())
                .tagged("wavetable", "oscillator", "fm", "through-zero")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(Playhead.INPUTS)
                .with(parameters(flow))
                .with(typed ? List.of(SYSTEM, EQUATION) : List.of(SYSTEM))
                .with(OUT, AC, new Display.Scope(OUT))
                .with(new Conversion(
                        "Play it live",
                        live.type(),
                        typed ? live.addedSettings().with("system", settings.get(EQUATION)) : live.addedSettings()));
    }

    @Override
    public Processor create(Setup setup) {
        Flow flow = flow(setup.settings());
        return new OrbitProcessor(flow, parameters(flow), setup);
    }

    /** A patch may give {@code system} as a module's full type, or as equations, as it would for the Equation module. */
    @Override
    public Settings migrate(Settings stored) {
        if (!(stored.stored().get(SYSTEM.name()) instanceof String system)) {
            return stored;
        } else if (system.contains("=")) {
            return stored.with(SYSTEM.name(), TYPED).with(EQUATION.name(), system);
        }
        return system.startsWith(PREFIX) ? stored.with(SYSTEM.name(), system.substring(PREFIX.length())) : stored;
    }

    private static boolean isTyped(Settings settings) {
        return settings.get(SYSTEM).equals(TYPED);
    }

    private static Flow flow(Settings settings) {
        if (!isTyped(settings)) {
            return LimitCycles.ALL.get(SYSTEM.options().indexOf(settings.get(SYSTEM)));
        }
        Flow flow;
        try {
            flow = Flow.of(PREFIX + TYPED, "Equation", settings.get(EQUATION));
        } catch (EquationException e) {
            SettingException fault = new SettingException(TYPED, e.line(), e.column(), e.problem() + ". " + e.hint());
            fault.initCause(e);
            throw fault;
        }
        if (parameters(flow).stream().anyMatch(input -> input.name().equals("pm"))) {
            throw new SettingException(TYPED, "`pm` is a port of this module. Give the parameter another name.");
        }
        return flow;
    }

    private static List<Input> parameters(Flow flow) {
        ModuleSpec live = flow.spec(Settings.NONE);
        return flow.equations().parameters().stream()
                .map(parameter -> live.input(parameter.name()).orElseThrow())
                .toList();
    }

    private static String nameOf(Flow flow) {
        return flow.spec(Settings.NONE).type().substring(PREFIX.length());
    }
}
