package isochron.api;

/** Says, in a musician's words, why a setting cannot be used. Threads: any but the audio thread. */
public final class SettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String setting;
    private final int line;
    private final int column;
    private final String reason;

    /** A fault of the setting as a whole. */
    public SettingException(String setting, String reason) {
        this(setting, 0, 0, reason);
    }

    /** A fault at a place in a text setting. Lines and columns count from 1; 0 means unknown. */
    public SettingException(String setting, int line, int column, String reason) {
        super("setting \"" + setting + "\"" + (line > 0 ? ", line " + line : "")
                + (column > 0 ? ", column " + column : "") + ": " + reason);
        this.setting = setting;
        this.line = line;
        this.column = column;
        this.reason = reason;
    }

    /** The setting's name. */
    public String setting() {
        return setting;
    }

    /** The line in the setting's text, or 0. */
    public int line() {
        return line;
    }

    /** The column in that line, or 0. */
    public int column() {
        return column;
    }

    /** The cause, without the place. */
    public String reason() {
        return reason;
    }
}
