package isochron.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The language of a text setting, for a module that makes its sound from a text. The editor colours the text, shows how it
 * was read, and makes a voice of one that is pasted on the canvas. See {@link ModuleSpec#withLanguage}.
 *
 * <p>Threads: any but the audio thread, and several at once.
 */
public interface TextLanguage {
    /** What a stretch of text is. Threads: any. */
    enum Style {
        /** A word of the language. */
        KEYWORD,
        /** A function that the language provides. */
        FUNCTION,
        /** A number. */
        NUMBER,
        /** What is passed over. */
        COMMENT
    }

    /** The characters from {@code start} up to {@code end}, as for {@link String#substring}. Threads: any. */
    record Span(int start, int end, Style style) {}

    /**
     * Something that was assumed in reading a text. Lines and columns count from 1. Threads: any.
     *
     * @param text one or two sentences, with code between backticks
     */
    record Remark(int line, int column, String text) {}

    /**
     * How a text was understood. Threads: any.
     *
     * @param plain a text of the same meaning that leaves nothing to be assumed
     */
    record Interpretation(String plain, List<Remark> remarks) {
        /** Copies the list. */
        public Interpretation {
            remarks = List.copyOf(remarks);
        }
    }

    /**
     * Another way to read a text. Threads: any.
     *
     * @param label a few words for a button, with code between backticks
     * @param text the whole text, changed so that it is read that way
     */
    record Alternative(String label, String text) {}

    /**
     * A way to set up the module. Threads: any but the audio thread.
     *
     * @param settings all of its settings, the text among them
     * @param knobs the knobs to turn, by the names of their inputs
     * @param status what the module will then do, with code between backticks; a problem if it will not sound
     */
    record Proposal(Settings settings, Map<String, Double> knobs, Status status) {
        /** Copies the map. */
        public Proposal {
            knobs = Map.copyOf(knobs);
        }
    }

    /**
     * Reads a text. Must be quick enough for every keystroke.
     *
     * @throws SettingException if the text is wrong
     */
    Interpretation interpret(String text);

    /**
     * Sets up a new module for a text that was pasted or opened. It may add what the text leaves open, but changes nothing
     * that the text says. May take a second or two.
     *
     * @throws SettingException if the text is wrong
     */
    Proposal adopt(String text);

    /**
     * Searches for a setup that sounds, near the given one. May take seconds, and gives up when its thread is interrupted.
     *
     * @param knobs those that have been turned, by the names of their inputs
     * @throws SettingException if the text is wrong
     */
    default Optional<Proposal> findSound(Settings settings, Map<String, Double> knobs) {
        return Optional.empty();
    }

    /** The readings that were not taken, whether the text is read or refused. Must be quick, and must accept any text. */
    default List<Alternative> alternatives(String text) {
        return List.of();
    }

    /** The stretches to colour, in order and without overlap. Must be quick, and must accept any text. */
    default List<Span> highlight(String text) {
        return List.of();
    }

    /** A page that sums up the syntax, to be shown in a fixed-width font; may be empty. */
    default String syntax() {
        return "";
    }

    /** The extensions, without the dot, of the files that hold such a text. */
    default List<String> fileExtensions() {
        return List.of();
    }
}
