package isochron.dynamics.code;

/** A compiled {@link Program}. It keeps no state, so any thread may run it on a workspace of its own. */
public interface Routine {
    /** Runs the program, and gives its {@link Program#answer}. */
    boolean run(float[] workspace);

    /** The same in double precision. */
    interface OfDoubles {
        /** Runs the program, and gives its {@link Program#answer}. */
        boolean run(double[] workspace);
    }
}
