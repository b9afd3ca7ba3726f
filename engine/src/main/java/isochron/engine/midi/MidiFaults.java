package isochron.engine.midi;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is wrong with one file. Each kind of fault is told once, at its first place, however often it comes. */
final class MidiFaults {
    private final Place file;
    private final Map<String, Places> faults = new LinkedHashMap<>();

    MidiFaults(String name) {
        file = Place.of(name);
    }

    /** For a trial reading of the same file, whose warnings nobody is to see. */
    MidiFaults unheeded() {
        return new MidiFaults(file.source());
    }

    void warn(int offset, String fault) {
        faults.computeIfAbsent(fault, unused -> new Places(offset)).count++;
    }

    List<String> warnings() {
        return faults.entrySet().stream()
                .map(fault -> file.say(fault.getValue() + ": " + fault.getKey()))
                .toList();
    }

    BadInputException refusal(String reason) {
        return new BadInputException(file, reason);
    }

    /** Refuses a file for the length field at an offset. {@code truth} is what shows that it lies. */
    BadInputException lie(int offset, long length, String truth) {
        return refusal("byte " + offset + ": a length field claims " + length + " bytes, but " + truth);
    }

    /** A file that was cut short has lengths that once were true. One beyond the limit on files never was. */
    int believableLength(long length, int offset) throws BadInputException {
        if (length > MidiFile.MAX_BYTES) {
            throw lie(offset, length, "the limit on a whole file is " + MidiFile.MAX_MEGABYTES + " MB");
        }
        return (int) length;
    }

    private static final class Places {
        final int firstOffset;
        int count;

        Places(int firstOffset) {
            this.firstOffset = firstOffset;
        }

        @Override
        public String toString() {
            return "byte " + firstOffset + (count > 1 ? " and " + (count - 1) + " more" : "");
        }
    }
}
