package isochron.app.jvm;

import java.lang.reflect.Method;

/**
 * The settings for playing live that cannot be options of the launcher. As options, the heap's goal would clash with a user's
 * own {@code -Xmx}, and the compiler directives are announced at every start unless all of the JVM's messages are turned off,
 * even its reason for not starting.
 */
public final class LiveTuning {
    /** The path of {@code jit.json}. A launcher sets it for the editor and for play. */
    private static final String DIRECTIVES = "isochron.jit";

    private LiveTuning() {}

    /** Applies them, if a launcher has asked for that. Call it once, and first. */
    public static void apply() {
        String directives = System.getProperty(DIRECTIVES);
        if (directives != null) {
            HeapGoal.follow();
            // Only HotSpot has this option, and such directives.
            if (VmOptions.find("TieredStopAtLevel").isPresent()) {
                addCompilerDirectives(directives);
            }
        }
    }

    private static void addCompilerDirectives(String file) {
        String answer;
        try {
            char quote = file.contains("\"") ? '\'' : '"';
            answer = diagnosticCommand("Compiler.directives_add " + quote + file + quote);
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            answer = unavailable.toString();
        }
        if (!answer.contains("directives added")) {
            System.err.println(
                    "isochron: warning: the first notes may have gaps, because " + file + " could not be applied: "
                            + answer.strip().lines().findFirst().orElse("no answer"));
        }
    }

    /** As {@code jcmd} would. The public way, through the platform's MBean server, costs the start 0.15 s or more. */
    private static String diagnosticCommand(String command) throws ReflectiveOperationException {
        Class<?> commands = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
        Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
        Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
        instance.setAccessible(true);
        execute.setAccessible(true);
        return (String) execute.invoke(instance.invoke(null), command);
    }
}
