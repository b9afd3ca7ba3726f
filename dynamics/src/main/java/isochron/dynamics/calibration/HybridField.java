package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.EventWriter;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Routine;
import isochron.dynamics.code.Value;
import java.util.List;
import java.util.stream.IntStream;

/** A system's events and lags, without force or noise, compiled for doubles. */
final class HybridField {
    // The single numbers of a workspace.
    static final int LENGTH = 0;
    static final int TOLERANCE = 1;
    static final int PERIOD = 2;
    /** The length to try in place of the step's, or zero if that may stand. */
    static final int RETRY = 3;

    static final int KEPT = 4;
    static final int FIRED = 5;
    private static final int NUMBERS = 6;

    /** The rows of a workspace, each with a number for every state. See {@link EventWriter}. */
    enum Row {
        FROM,
        MIDDLE,
        TO,
        RATES,
        SPANS,
        ARRIVAL,
        AFTER
    }

    private static final List<Row> ROWS = List.of(Row.values());

    /** Takes in a step and gives its outcome. Unless it asks for a retry, it updates what the events keep. */
    final Compiled<Routine.OfDoubles> events;

    /** Works out the lags at {@link Row#FROM}. */
    final Compiled<Routine.OfDoubles> lags;

    /** See {@link Autonomous#isPopulation}. */
    final boolean hasPopulations;

    private final Autonomous system;
    private final int firstLag;
    private final int firstMemory;
    private final int firstParameter;
    private final int slots;

    HybridField(Autonomous system) {
        this.system = system;
        hasPopulations = IntStream.range(0, system.ownStates()).anyMatch(system::isPopulation);
        firstLag = NUMBERS + ROWS.size() * system.size();
        firstMemory = firstLag + system.delays().size();
        firstParameter = firstMemory + 2 * system.equations().events().size();
        slots = firstParameter + system.equations().parameters().size();
        events = writeEvents().forDoubles();
        Program program = new Program(slots);
        Formulas from = at(program, load(program, Row.FROM));
        for (int i = 0; i < system.delays().size(); i++) {
            program.store(lag(i), from.valueOf(system.delays().get(i).lag()).atLeast(0));
        }
        lags = program.forDoubles();
    }

    /** A workspace for a start at these parameters. */
    double[] workspace(double[] parameters) {
        double[] workspace = new double[Math.max(events.slots(), lags.slots())];
        System.arraycopy(parameters, 0, workspace, firstParameter, parameters.length);
        for (int slot = firstMemory; slot < firstParameter; slot += 2) {
            workspace[slot] = Double.MIN_NORMAL;
        }
        return workspace;
    }

    int first(Row row) {
        return NUMBERS + ROWS.indexOf(row) * system.size();
    }

    int lag(int delay) {
        return firstLag + delay;
    }

    private Program writeEvents() {
        Program p = new Program(slots);
        List<EventWriter.Memory> memories = IntStream.range(
                        0, system.equations().events().size())
                .mapToObj(i -> new EventWriter.Memory(p.load(firstMemory + 2 * i), p.load(firstMemory + 2 * i + 1)))
                .toList();
        EventWriter.Step step = new EventWriter.Step(
                load(p, Row.FROM),
                load(p, Row.MIDDLE),
                load(p, Row.TO),
                load(p, Row.RATES),
                p.load(LENGTH),
                p.load(LENGTH),
                p.load(TOLERANCE),
                0);
        EventWriter.Scales scales = new EventWriter.Scales(p.load(PERIOD), load(p, Row.SPANS));
        EventWriter.Outcome outcome = new EventWriter(system.equations(), state -> at(p, state), step, scales)
                .write(system.equations().events(), memories);
        p.store(RETRY, outcome.isLate().choose(outcome.retry(), 0));
        p.store(KEPT, outcome.kept());
        p.store(FIRED, outcome.fired());
        for (int i = 0; i < system.size(); i++) {
            p.store(first(Row.ARRIVAL) + i, outcome.arrival().get(i));
            p.store(first(Row.AFTER) + i, outcome.after().get(i));
        }
        for (int i = 0; i < memories.size(); i++) {
            EventWriter.Memory next = outcome.memories().get(i);
            p.store(firstMemory + 2 * i, outcome.isLate().choose(memories.get(i).deadTime(), next.deadTime()));
            p.store(
                    firstMemory + 2 * i + 1,
                    outcome.isLate().choose(memories.get(i).contact(), next.contact()));
        }
        return p;
    }

    private List<Value> load(Program program, Row row) {
        return IntStream.range(0, system.size())
                .mapToObj(i -> program.load(first(row) + i))
                .toList();
    }

    private Formulas at(Program program, List<Value> state) {
        List<Value> parameters =
                IntStream.range(firstParameter, slots).mapToObj(program::load).toList();
        return new Formulas(system.equations(), Formulas.Precision.DOUBLE, state, parameters, program.constant(0));
    }
}
