package isochron.app.editor.display;

/** Which of a polyphonic port's voices to hear: one by its number from 0, or one of the two constants. */
record VoiceChoice(int number) {
    static final VoiceChoice LAST_NOTE = new VoiceChoice(-1);
    static final VoiceChoice SUM = new VoiceChoice(-2);

    String label() {
        return equals(LAST_NOTE) ? "Last note" : equals(SUM) ? "All voices" : "Voice " + (number + 1);
    }
}
