package isochron.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;

/** The cells of a row that has been measured. */
record Result(String measured, String peer, String result, String aim, boolean isMet) {
    /** Isochron should be at least {@code aim} times as fast as its peer. The costs are in nanoseconds. */
    static Result faster(double nanos, String peer, double peerNanos, double aim) {
        double ratio = peerNanos / nanos;
        return costs(
                nanos, peer, peerNanos, number(ratio) + "x as fast", "at least " + number(aim) + "x", ratio >= aim);
    }

    /** A comparison that has no aim. */
    static Result beside(double nanos, String peer, double peerNanos) {
        return costs(nanos, peer, peerNanos, number(peerNanos / nanos) + "x as fast", "none", true);
    }

    /** Isochron should cost at most {@code aim} times what its peer does. The costs are in nanoseconds. */
    static Result within(double nanos, String peer, double peerNanos, double aim) {
        double ratio = nanos / peerNanos;
        return costs(
                nanos, peer, peerNanos, number(ratio) + "x the cost", "at most " + number(aim) + "x", ratio <= aim);
    }

    /** Something that has no peer should be at most {@code aim}. */
    static Result under(double value, String unit, double aim) {
        String text = number(value) + " " + unit;
        return new Result(text, "", text, "at most " + number(aim) + " " + unit, value <= aim);
    }

    /** Three significant digits. */
    static String number(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private static Result costs(double nanos, String peer, double peerNanos, String result, String aim, boolean isMet) {
        return new Result(time(nanos), peer + ": " + time(peerNanos), result, aim, isMet);
    }

    private static String time(double nanos) {
        return nanos < 1e6 ? number(nanos) + " ns" : number(nanos / 1e6) + " ms";
    }
}
