package isochron.api;

import java.util.List;

/** An output. Immutable: the methods that describe it return a changed copy. Threads: any. */
public final class Output implements Port {
    /** A module's main output. */
    public static final Output OUT = audio("out");

    private final String name;
    private final SignalKind kind;
    private final boolean mono;
    private final String help;
    private final List<String> formerNames;

    private Output(String name, SignalKind kind, boolean mono, String help, List<String> formerNames) {
        this.name = NameRules.part(name);
        this.kind = kind;
        this.mono = mono;
        this.help = help;
        this.formerNames = formerNames;
    }

    /** An output of any kind. */
    public static Output of(String name, SignalKind kind) {
        return new Output(name, kind, false, "", List.of());
    }

    /** An output of sound. */
    public static Output audio(String name) {
        return of(name, SignalKind.AUDIO);
    }

    /** An output of pitch in octaves. */
    public static Output pitch(String name) {
        return of(name, SignalKind.PITCH);
    }

    /** An output of gates or triggers. */
    public static Output gate(String name) {
        return of(name, SignalKind.GATE);
    }

    /** An output of any other signal. */
    public static Output control(String name) {
        return of(name, SignalKind.CONTROL);
    }

    /** Makes the output carry one voice, however many the module runs. Write it through {@link PolyBlock}. */
    public Output mono() {
        return new Output(name, kind, true, help, formerNames);
    }

    /** Whether the output always carries one voice. */
    public boolean isMono() {
        return mono;
    }

    /** Sets the tooltip. */
    public Output help(String text) {
        return new Output(name, kind, mono, text, formerNames);
    }

    @Override
    public String help() {
        return help;
    }

    /** Records a name that an earlier version used. */
    public Output formerly(String oldName) {
        return new Output(name, kind, mono, help, NameRules.plus(formerNames, oldName));
    }

    /** The same output under another name. */
    public Output renamed(String newName) {
        return new Output(newName, kind, mono, help, formerNames);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public SignalKind kind() {
        return kind;
    }

    @Override
    public List<String> formerNames() {
        return formerNames;
    }

    @Override
    public String toString() {
        return name;
    }
}
