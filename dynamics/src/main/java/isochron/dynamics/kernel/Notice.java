package isochron.dynamics.kernel;

/**
 * What a user should be told of an oscillator, the gravest first.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public enum Notice {
    /** Calibration has failed with an exception, and the tuning is that of other parameters. */
    CALIBRATION_FAILED,
    /** The system escapes at its parameters, and is silent. */
    ESCAPES,
    /** The state has blown up or divided by zero, and was reset. */
    BLEW_UP,
    /** Calibration could not tell what the system does. */
    UNCALIBRATED,
    /** The pitch is more than 5 cents flat for want of steps. */
    OUT_OF_STEPS,
    /** The pitch is more than 5 cents flat, because the period is longer than tuning follows. */
    PERIOD_TOO_LONG,
    /** A system with events or delays has been measured more than 5 cents off its pitch. */
    OFF_CYCLE,
    /** FM takes the frequency below zero, where the oscillator holds still, so that it is sharp. */
    HELD_AT_ZERO,
    /** FM has gone back beyond the kept path of a system that does not repeat. */
    PATH_RAN_OUT,
    /** A map on its own clock has no phase to modulate. */
    IGNORES_PM,
    /** A force has no effect, because steps cannot afford the pitch. */
    IGNORES_FORCE,
    /** The settled cycle is played in place of steps. */
    PLAYS_CYCLE,
    /** The system keeps moving at its parameters. */
    SOUNDS
}
