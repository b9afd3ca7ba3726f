package isochron.app.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** HotSpot's {@code -XX} options. Another JVM, such as OpenJ9, has none, and throws if it is asked for one. */
final class VmOptions {
    private VmOptions() {}

    static Optional<VMOption> find(String name) {
        try {
            return Optional.ofNullable(bean()).map(vm -> vm.getVMOption(name));
        } catch (IllegalArgumentException | UnsupportedOperationException absent) {
            return Optional.empty();
        }
    }

    static boolean is(String name, boolean value) {
        return find(name)
                .filter(option -> Boolean.parseBoolean(option.getValue()) == value)
                .isPresent();
    }

    static long number(String name, long ifAbsent) {
        return find(name).map(option -> Long.parseLong(option.getValue())).orElse(ifAbsent);
    }

    /** For an option that {@link #find} has found, and that HotSpot calls manageable. */
    static void set(String name, long value) {
        bean().setVMOption(name, Long.toString(value));
    }

    private static HotSpotDiagnosticMXBean bean() {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    }
}
