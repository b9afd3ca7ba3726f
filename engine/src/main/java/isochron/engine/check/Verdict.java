package isochron.engine.check;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What a {@link ModuleCheck} found.
 *
 * @param nanosPerVoiceSample the module's time for one sample of one voice, with every input cabled; NaN if it never ran
 */
public record Verdict(String type, List<Finding> findings, double nanosPerVoiceSample) {
    /** One rule, and the ways in which the module breaks it. */
    public record Finding(String rule, List<String> faults) {
        public Finding {
            faults = List.copyOf(faults);
        }

        public boolean passed() {
            return faults.isEmpty();
        }
    }

    public Verdict {
        findings = List.copyOf(findings);
    }

    public boolean passed() {
        return findings.stream().allMatch(Finding::passed);
    }

    /** The report, a line for each rule. */
    @Override
    public String toString() {
        String rules = findings.stream()
                .map(finding -> finding.passed()
                        ? "  ok      " + finding.rule()
                        : "  FAILED  " + finding.rule() + ": " + String.join("; ", finding.faults()))
                .collect(Collectors.joining("\n"));
        String cost = Double.isNaN(nanosPerVoiceSample)
                ? ""
                : String.format(
                        Locale.ROOT,
                        "\n  cost    %.1f ns a voice and sample: %.3f%% of a core for each voice at 48 kHz",
                        nanosPerVoiceSample,
                        nanosPerVoiceSample * CheckSynth.RATE * 1e-7);
        return type + "\n" + rules + cost;
    }
}
