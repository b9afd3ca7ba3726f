package isochron.engine.tuning;

import isochron.api.dsp.Signals;
import isochron.engine.midi.Midi;
import java.util.Arrays;
import java.util.List;

/** Which key plays which degree of a scale, and at what frequency: the content of a {@code .kbm} file. Immutable. */
public final class KeyMap {
    /** A key for each degree, with degree 0 on middle C at its usual frequency. */
    public static final KeyMap LINEAR =
            new KeyMap(0, Midi.MAX_DATA, Midi.MIDDLE_C, Midi.MIDDLE_C, Signals.MIDDLE_C_HZ, 0, new int[0]);

    private static final int UNMAPPED = Integer.MIN_VALUE;

    /** The middle and reference notes only anchor the pattern, so they may lie off the keyboard. */
    private static final int FARTHEST_ANCHOR = 1000;

    private static final List<String> HEADER = List.of(
            "the size of the map",
            "the first note",
            "the last note",
            "the middle note",
            "the reference note",
            "the reference frequency",
            "the degree of the formal octave");

    private final int firstNote;
    private final int lastNote;
    private final int middleNote;
    private final int referenceNote;
    private final double referenceHz;
    private final int octaveDegree;

    /** The pattern of keys from the middle note up. If it is empty, each key has the next degree. */
    private final int[] degrees;

    private KeyMap(
            int firstNote,
            int lastNote,
            int middleNote,
            int referenceNote,
            double referenceHz,
            int octaveDegree,
            int[] degrees) {
        this.firstNote = firstNote;
        this.lastNote = lastNote;
        this.middleNote = middleNote;
        this.referenceNote = referenceNote;
        this.referenceHz = referenceHz;
        this.octaveDegree = octaveDegree;
        this.degrees = degrees;
    }

    /**
     * Reads the text of a {@code .kbm} file.
     *
     * @throws ScalaException if it is not one
     */
    public static KeyMap parse(String text) {
        List<ScalaLine> lines = ScalaLine.of(text);
        int size = header(lines, 0, 0, Scale.MAX_NOTES);
        int firstNote = header(lines, 1, 0, Midi.MAX_DATA);
        int lastNote = header(lines, 2, firstNote, FARTHEST_ANCHOR);
        int middleNote = header(lines, 3, -FARTHEST_ANCHOR, FARTHEST_ANCHOR);
        int referenceNote = header(lines, 4, -FARTHEST_ANCHOR, FARTHEST_ANCHOR);
        double referenceHz = ScalaLine.decimal(line(lines, 5).value());
        if (!(referenceHz > 0 && Double.isFinite(referenceHz))) {
            throw line(lines, 5).isNot(HEADER.get(5) + ": a number of Hz above 0");
        }
        int octaveDegree = header(lines, 6, -Scale.MAX_NOTES, Scale.MAX_NOTES);
        int[] degrees = new int[size];
        Arrays.setAll(degrees, i -> HEADER.size() + i < lines.size() ? degree(lines.get(HEADER.size() + i)) : UNMAPPED);
        KeyMap map = new KeyMap(firstNote, lastNote, middleNote, referenceNote, referenceHz, octaveDegree, degrees);
        if (Double.isNaN(map.centsAboveMiddle(Scale.TWELVE_EQUAL, referenceNote))) {
            throw new ScalaException(
                    line(lines, 4).number(),
                    "the reference note " + referenceNote
                            + " is a key that the map leaves out, so it has no frequency");
        }
        return map;
    }

    /** Octaves above middle C, or NaN for a key that the map leaves out. */
    double pitch(Scale scale, int note) {
        if (note < firstNote || note > lastNote) {
            return (note - Midi.MIDDLE_C) / 12.0;
        }
        double cents = centsAboveMiddle(scale, note) - centsAboveMiddle(scale, referenceNote);
        return Math.log(referenceHz / Signals.MIDDLE_C_HZ) / Math.log(2) + cents / 1200;
    }

    private double centsAboveMiddle(Scale scale, int note) {
        int keys = note - middleNote;
        if (degrees.length == 0) {
            return scale.cents(keys);
        }
        int degree = degrees[Math.floorMod(keys, degrees.length)];
        double octaveCents = scale.cents(octaveDegree == 0 ? scale.size() : octaveDegree);
        return degree == UNMAPPED
                ? Double.NaN
                : scale.cents(degree) + Math.floorDiv(keys, degrees.length) * octaveCents;
    }

    private static int header(List<ScalaLine> lines, int index, int min, int max) {
        return line(lines, index).integer(HEADER.get(index), min, max);
    }

    private static ScalaLine line(List<ScalaLine> lines, int index) {
        if (index >= lines.size()) {
            int last = lines.isEmpty() ? 1 : lines.get(lines.size() - 1).number();
            throw new ScalaException(last, "the mapping ends before " + HEADER.get(index));
        }
        return lines.get(index);
    }

    private static int degree(ScalaLine line) {
        if (line.value().equalsIgnoreCase("x")) {
            return UNMAPPED;
        }
        return line.integer().orElseThrow(() -> line.isNot("a degree of the scale, or x for a silent key"));
    }
}
