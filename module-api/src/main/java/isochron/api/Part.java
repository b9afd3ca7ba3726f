package isochron.api;

/** Something that a {@link ModuleSpec} is made of. All parts are immutable. Threads: any. */
public sealed interface Part permits Port, Setting, Display, Conversion {}
