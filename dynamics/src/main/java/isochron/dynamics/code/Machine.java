package isochron.dynamics.code;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the processor and the JVM can do. */
public final class Machine {
    private static final boolean FUSES = hasFusedMultiplyAdd();

    /** The narrowest and widest species that the vector module names: 128 and 512 bits. */
    private static final int MIN_LANES = 4;

    private static final int MAX_LANES = 16;

    private Machine() {}

    /** The floats in a vector, or 1 where the JVM was started without {@code jdk.incubator.vector}. */
    public static int lanes() {
        return Species.LANES;
    }

    /** Whether {@code Math.fma} is an instruction. Where it is not, the JDK falls back on BigDecimal. */
    static boolean fuses() {
        return FUSES;
    }

    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }

    /** Apart, so that a patch of single voices never waits for the vector module to load. */
    private static final class Species {
        static final int LANES = preferredLanes();

        private static int preferredLanes() {
            try {
                Class<?> floats = Class.forName("jdk.incubator.vector.FloatVector");
                Machine.class.getModule().addReads(floats.getModule());
                int lanes = (Integer) Class.forName("jdk.incubator.vector.VectorSpecies")
                        .getMethod("length")
                        .invoke(floats.getField("SPECIES_PREFERRED").get(null));
                return lanes < MIN_LANES ? 1 : Math.min(lanes, MAX_LANES);
            } catch (ReflectiveOperationException absent) {
                return 1;
            }
        }
    }
}
