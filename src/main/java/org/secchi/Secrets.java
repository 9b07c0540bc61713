package org.secchi;

import java.util.regex.Pattern;

/** Keeps passwords out of messages. */
public final class Secrets {
    // Greedy, because a password may itself hold an @, and hiding too much does no harm.
    private static final Pattern LOGIN_IN_TEXT = Pattern.compile("(:/+[^:/\\s]*):\\S*@");
    private static final Pattern LOGIN_IN_ADDRESS = Pattern.compile("(:/+[^:/]*|^[^:/]+(?=:[^/])):.*@");
    private static final Pattern PARAMETER =
            Pattern.compile("(?i)((?:pass(?:word|wd|phrase)?|pwd|loginpas|token|secret)=)[^&\\s]*[^&\\s:']");

    private Secrets() {}

    /** Hides the passwords of all addresses in a message. */
    public static String hide(String text) {
        return PARAMETER
                .matcher(LOGIN_IN_TEXT.matcher(text).replaceAll("$1:***@"))
                .replaceAll("$1***");
    }

    /** As {@link #hide} for one whole address, whose password may hold spaces and whose scheme may be missing. */
    public static String hideInAddress(String address) {
        return hide(LOGIN_IN_ADDRESS.matcher(address).replaceFirst("$1:***@"));
    }
}
