package isochron.api;

import java.util.List;

/** Where a cable plugs in. Two ports of one direction are the same port if their names are equal. Threads: any. */
public sealed interface Port extends Part permits Input, Output {
    /** The name in patch files. It is interned. */
    String name();

    /** What the port expects or gives. */
    SignalKind kind();

    /** One line for a tooltip; may be empty. */
    String help();

    /** Names that earlier versions gave this port, under which old patches still find it. */
    List<String> formerNames();
}
