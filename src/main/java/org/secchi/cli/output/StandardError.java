package org.secchi.cli.output;

import java.io.PrintStream;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;

/**
 * Standard error, and whether it is a terminal.
 *
 * <p>The JVM announces the Vector API on standard error before any of our code runs, and no flag stops it. So the
 * launcher starts the JVM with descriptor 2 going through a filter, and passes the real standard error on another.
 *
 * @param columns the terminal's width, or 0 if it is not one
 */
public record StandardError(PrintStream stream, int columns) {
    private static final int STANDARD_ERROR = 2;

    /** Restores the real standard error to descriptor 2, which also ends the filter. */
    public static StandardError restore() {
        Integer real = Integer.getInteger("secchi.stderr");
        if (real != null) {
            Linker linker = Linker.nativeLinker();
            MethodHandle dup2 = linker.downcallHandle(
                    linker.defaultLookup().findOrThrow("dup2"),
                    FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT, ValueLayout.JAVA_INT));
            try {
                int _ = (int) dup2.invokeExact((int) real, STANDARD_ERROR);
            } catch (Throwable e) {
                throw new IllegalStateException("cannot restore standard error", e);
            }
        }
        return new StandardError(System.err, Integer.getInteger("secchi.columns", 0));
    }
}
