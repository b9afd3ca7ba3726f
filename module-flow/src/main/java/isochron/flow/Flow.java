package isochron.flow;

import isochron.api.Category;
import isochron.api.Conversion;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.dynamics.calibration.Calibrator;
import isochron.dynamics.kernel.Kernel;
import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A module that plays a system of equations in tune. It has the inputs {@code freq}, {@code pitch}, {@code ratio}, {@code
 * pm}, {@code force}, {@code reset} and a knob for each parameter, and the outputs {@code out}, {@code ac} and one for each state.
 *
 * <pre>{@code
 * Flow.of("acme.rayleigh", "Rayleigh", """
 *         param mu = 1 in 0.1..5   # From a sine to a buzz
 *         x' = v
 *         v' = mu*(v - v^3) - x + force
 *         out v
 *         """).describedAs("A blown reed.")
 * }</pre>
 *
 * <p>Nothing is compiled or calibrated until the module is first played. Immutable: the methods that describe it return a
 * changed copy. Threads: any but the audio thread.
 */
public final class Flow implements ModuleType {
    private static final String EQUATION_TYPE = "nonlinear.equation";

    private final ModuleSpec heading;
    private final String text;
    private final Equations equations;
    private final Kernel.Nature nature;
    private final List<String> portrait;
    private @Nullable Calibrator calibrator;

    private Flow(ModuleSpec heading, String text, Equations equations, Kernel.Nature nature, List<String> portrait) {
        this.heading = heading;
        this.text = text;
        this.equations = equations;
        this.nature = nature;
        this.portrait = portrait;
    }

    /**
     * Declares a system that settles on a cycle. Its {@code start} chooses the cycle, at every value of the parameters.
     *
     * @param type the name in patch files, of the form {@code maker.module-name}; it must never change
     * @param name the title of the card
     * @param equations the system, in the language of the Equation module
     * @throws isochron.dynamics.language.EquationException if the text is wrong
     */
    public static Flow of(String type, String name, String equations) {
        ModuleSpec heading = ModuleSpec.named(type, name).in(Category.CYCLES).withEquations(mathematics(equations));
        return new Flow(heading, equations, Equations.parse(equations), Kernel.Nature.CYCLE, List.of());
    }

    /** Sets the sentence that says what the module is and how it sounds. */
    public Flow describedAs(String summary) {
        return headed(heading.describedAs(summary));
    }

    /** Credits the paper or book behind the system. */
    public Flow citing(String source) {
        return headed(heading.citing(source));
    }

    /** Adds words by which a search finds the module. */
    public Flow tagged(String... tags) {
        return headed(heading.tagged(tags));
    }

    /** Lists the module under another heading. */
    public Flow in(Category category) {
        return headed(heading.in(category));
    }

    /** Chooses the two outputs that the card draws against each other, in place of the first two states. */
    public Flow portrait(String x, String y) {
        return new Flow(heading, text, equations, nature, List.of(x, y));
    }

    /**
     * Says that the system may have no single period. The pitch is then the mean rate at which {@code ac} rises through
     * zero, and an input {@code lock} retunes it by what comes out.
     */
    public Flow driven() {
        return new Flow(heading.in(Category.CHAOS), text, equations, Kernel.Nature.DRIVEN, portrait);
    }

    /** As {@link #driven}, for a system that has no attractor to undo an error, and so needs finer steps. */
    public Flow conservative() {
        return new Flow(heading.in(Category.CHAOS), text, equations, Kernel.Nature.CONSERVATIVE, portrait);
    }

    /** The system. */
    public Equations equations() {
        return equations;
    }

    /**
     * One settled period of {@code out}, at equal steps of phase from where it rises through its mean. Empty where the
     * system has no cycle. It takes about a millisecond.
     *
     * @param parameters a value for each parameter, in the order of the text
     */
    public Optional<double[]> cycle(double[] parameters, int samples) {
        return calibrator().cycle(parameters, samples);
    }

    @Override
    public ModuleSpec spec(Settings settings) {
        Settings asEquation = settings.with(Equation.SYSTEM, text);
        if (nature != Kernel.Nature.CYCLE) {
            asEquation = asEquation.with(Equation.NATURE.name(), nature.name().toLowerCase(Locale.ROOT));
        }
        return heading.with(ports().parts(portrait))
                .whenAdded(Ports.WHEN_ADDED)
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(new Conversion("Edit as equation", EQUATION_TYPE, asEquation));
    }

    @Override
    public Processor create(Setup setup) {
        return new FlowProcessor(Kernel.of(equations, nature), ports(), setup, false);
    }

    /** The lines that a paper would print: no declarations or comments. */
    private static String mathematics(String text) {
        return text.lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty() && !line.matches("(param|start|out|angle)\\s[^;]*"))
                .map(line -> line.replaceFirst("^let\\s+", ""))
                .collect(Collectors.joining("\n"));
    }

    private Ports ports() {
        return new Ports(equations, nature != Kernel.Nature.CYCLE);
    }

    private Flow headed(ModuleSpec changed) {
        return new Flow(changed, text, equations, nature, portrait);
    }

    private synchronized Calibrator calibrator() {
        if (calibrator == null) {
            calibrator = new Calibrator(equations);
        }
        return calibrator;
    }
}
