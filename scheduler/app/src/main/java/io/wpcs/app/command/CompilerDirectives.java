package io.wpcs.app.command;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Tells HotSpot which code is not worth its optimizing compiler; the file that the launcher names says why. The JVM's own
 * flag for this would print a line at every start.
 */
public final class CompilerDirectives {
    /** The system property with the file's path. Without it, or if it is empty, nothing is changed. */
    public static final String PROPERTY = "wpcs.compiler.directives";

    private CompilerDirectives() {}

    /** Returns what the JVM said. Another kind of JVM runs as it would have. */
    public static String apply() {
        String file = System.getProperty(PROPERTY, "");
        if (file.isEmpty()) {
            return "";
        }
        try {
            return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {'"' + file + '"'}},
                            new String[] {String[].class.getName()}));
        } catch (JMException | JMRuntimeException e) {
            LoggerFactory.getLogger(CompilerDirectives.class).debug("This JVM takes no compiler directives", e);
            return "";
        }
    }
}
