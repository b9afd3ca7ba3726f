package isochron.flow;

import isochron.api.Settings;
import isochron.api.Status;
import isochron.api.TextLanguage.Proposal;
import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.SoundSearch;
import isochron.dynamics.calibration.SoundSearch.Trial;
import isochron.dynamics.language.EquationText;
import isochron.dynamics.language.Equations;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns what a {@link SoundSearch} finds into settings of an Equation module, and says what has changed. */
final class EquationProposals {
    /** Somebody is waiting for the paste. */
    private static final int TRIALS_FOR_A_PASTE = 160;

    private static final int TRIALS_ON_REQUEST = 800;

    private final EquationText text;
    private final Settings settings;
    private final List<Equations.Parameter> parameters;
    private final double[] given;
    private final SoundSearch search;

    /** {@code knobs} has those that have been turned. */
    EquationProposals(EquationText text, Settings settings, Map<String, Double> knobs) {
        this.text = text;
        this.settings = settings;
        parameters = text.equations().parameters();
        given = parameters.stream()
                .mapToDouble(each -> knobs.getOrDefault(each.name(), each.initial()))
                .toArray();
        search = new SoundSearch(text.equations());
    }

    /** Chooses only what the text leaves open: the start, and the letters that have no value. */
    Proposal completion() {
        Trial first = text.hasStart() ? search.asGiven(given) : search.bestStart(given);
        return proposal(
                text.unvalued().isEmpty() || first.attractor().isDrivenByNoise() || search.isRobust(first)
                        ? first
                        : search.bestSetting(given, List.of(), text.unvalued(), text.hasStart(), TRIALS_FOR_A_PASTE)
                                .orElse(first));
    }

    /** A cycle if there is one, and otherwise chaos. */
    Optional<Proposal> sound() {
        Trial first = text.hasStart() ? search.asGiven(given) : search.bestStart(given);
        Trial nearest = first.attractor().sounds() || !text.hasStart() ? first : search.bestStart(given);
        if (nearest.attractor().kind() == Attractor.Kind.CYCLE) {
            return Optional.of(proposal(nearest));
        }
        List<String> ranged = parameters.stream().map(Equations.Parameter::name).toList();
        Optional<Trial> sounding =
                Optional.of(nearest).filter(trial -> trial.attractor().sounds());
        return search.bestSetting(given, ranged, text.unvalued(), false, TRIALS_ON_REQUEST)
                .filter(trial -> sounding.isEmpty() || trial.attractor().kind() == Attractor.Kind.CYCLE)
                .or(() -> sounding)
                .map(this::proposal);
    }

    private Proposal proposal(Trial trial) {
        Map<String, Double> knobs = new HashMap<>();
        List<String> changes = new ArrayList<>();
        double[] values = trial.parameters().stream().mapToDouble(x -> x).toArray();
        for (int i = 0; i < values.length; i++) {
            if (values[i] != given[i]) {
                knobs.put(parameters.get(i).name(), values[i]);
                changes.add("`" + parameters.get(i).name() + " = " + number(values[i]) + "`");
            }
        }
        double[] start = trial.start().stream().mapToDouble(x -> x).toArray();
        boolean hasNewStart =
                !text.hasStart() || !Arrays.equals(start, text.equations().start(values));
        if (hasNewStart) {
            changes.add(text.hasStart() ? "another start" : "the start that is added");
        }
        Map<String, Double> written = new HashMap<>(knobs);
        written.keySet().retainAll(text.unvalued());
        Settings changed = settings.with(Equation.SYSTEM, text.completed(written, hasNewStart ? start : new double[0]));
        Attractor attractor = trial.attractor();
        if (attractor.kind() == Attractor.Kind.CHAOS
                && changed.get(Equation.NATURE).equals("cycle")) {
            changed = changed.with(Equation.NATURE.name(), "driven");
        }
        String summary = (changes.isEmpty() ? "It " : "With " + listed(changes) + ", it ") + behaviour(attractor) + ".";
        return new Proposal(changed, knobs, new Status(summary, !attractor.sounds() && !attractor.isDrivenByNoise()));
    }

    private static String behaviour(Attractor attractor) {
        String period = number(attractor.period());
        if (attractor.isDrivenByNoise()) {
            return "is driven by noise";
        }
        return switch (attractor.kind()) {
            case CYCLE -> "settles on a cycle of period " + period;
            case CHAOS -> "is chaotic or has no single period, with a mean turn of " + period;
            case REST -> "comes to rest";
            case ESCAPE -> "escapes: it blows up or divides by zero";
            case UNKNOWN -> "is too stiff or too slow to calibrate";
        };
    }

    private static String listed(List<String> items) {
        int last = items.size() - 1;
        return (last == 0 ? "" : String.join(", ", items.subList(0, last)) + " and ") + items.get(last);
    }

    private static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : "infinity";
    }
}
