package isochron.app.editor.display;

/** Which of a polyphonic port's voices to hear: one by its number from 0, or one of the two constants. */
record Voices(int number) {
    static final Voices LAST_NOTE = new Voices(-1);
    static final Voices SUM = new Voices(-2);

    String label() {
        return equals(LAST_NOTE) ? "Last note" : equals(SUM) ? "All voices" : "Voice " + (number + 1);
    }
}
