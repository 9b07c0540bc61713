package org.secchi.cli.output;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.secchi.Secrets;

/** Prints every message to standard error, with passwords hidden. */
public final class Messages {
    private final StandardError error;
    private final List<String> arguments;

    public Messages(StandardError error, List<String> arguments) {
        this.error = error;
        this.arguments = arguments;
    }

    StandardError standardError() {
        return error;
    }

    public void info(String line) {
        // On a terminal, first clear the line, which may hold a progress bar.
        error.stream().println((error.columns() > 0 ? "\r\033[K" : "") + withoutPasswords(line));
    }

    public void warning(String message) {
        info("secchi: warning: " + message);
    }

    public void error(String message) {
        info("secchi: " + message.replaceAll("\\s*\\R\\s*", " "));
    }

    public void trace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        error.stream().print(withoutPasswords(trace.toString()));
    }

    private String withoutPasswords(String text) {
        String hidden = text;
        // An argument's bounds are known, so its password is found even if it contains a space.
        for (String argument : arguments) {
            hidden = hidden.replace(argument, Secrets.hideInAddress(argument));
        }
        // No command has such a flag, but the error that says so quotes what follows it.
        for (int i = 1; i < arguments.size(); i++) {
            if (arguments.get(i - 1).startsWith("-") && Secrets.isPasswordName(arguments.get(i - 1))) {
                hidden = hidden.replace("'" + arguments.get(i) + "'", "'***'");
            }
        }
        return Secrets.hide(hidden);
    }
}
