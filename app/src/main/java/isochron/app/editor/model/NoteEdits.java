package isochron.app.editor.model;

import isochron.app.editor.layout.Grid;
import isochron.app.editor.layout.NoteShape;
import isochron.engine.patch.Note;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Edits of the notes on the canvas, which go by their place in the level's list. */
public final class NoteEdits {
    /** Adding a note, writing it and dropping it if it stays empty are one run. */
    private static final String WRITING = "Write note";

    private final PatchState state;

    NoteEdits(PatchState state) {
        this.state = state;
    }

    /** Adds a note at the free place nearest to {@code corner}, selects it, and returns its index. */
    public int add(String text, Position corner) {
        Note note = Note.of(text, corner);
        List<Note> notes = new ArrayList<>(state.shown().notes());
        int index = notes.size();
        notes.add(note.movedTo(Grid.freePlace(NoteShape.of(note), state.occupied())));
        state.editLevel(
                "Add note",
                List.of(WRITING, index),
                Selection.ofNote(index),
                level -> level.withPatch(level.patch().withNotes(notes)));
        return index;
    }

    public void write(int index, String text) {
        update(WRITING, index, note -> note.withText(text));
    }

    /** Ends the writing of a note, and removes it if it is empty. */
    public void finish(int index) {
        List<Note> notes = state.shown().notes();
        if (index < notes.size() && notes.get(index).text().isBlank()) {
            state.editLevel(
                    "Delete note",
                    List.of(WRITING, index),
                    Selection.NONE,
                    level -> PatchParts.without(level, Selection.ofNote(index)));
        }
        state.endGesture();
    }

    public void resize(int index, double width) {
        double held = Grid.snap(Math.max(NoteShape.NARROWEST, Math.min(NoteShape.WIDEST, width)));
        update("Resize note", index, note -> new Note(note.text(), note.at(), held, note.extras()));
    }

    private void update(String name, int index, UnaryOperator<Note> change) {
        List<Note> notes = new ArrayList<>(state.shown().notes());
        if (index < notes.size()) {
            notes.set(index, change.apply(notes.get(index)));
            state.edit(name, List.of(name, index), level -> level.withNotes(notes));
        }
    }
}
