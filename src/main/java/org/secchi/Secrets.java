package org.secchi;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Keeps passwords out of messages. The first group of each pattern is what it hides, and hiding too much does no harm. */
public final class Secrets {
    /** Some cameras put these in the path, as in /user=admin_password=x_channel=1. */
    private static final String KEY_ANYWHERE = "pass(?:word|wd|wort|wrd|phrase|code)?|pwd|pswd?|loginpas|token|secret";

    /** These words have other uses, so they count only in a query. Most count anywhere in a key, as in api_key. */
    private static final String KEY_IN_QUERY = "[?&;](?:p|ps|pin|psd|psk|sid|code|login|mdp|hash|[\\w.-]{0,40}"
            + "(?:pas|pw|psw|secret|token|key(?!frame|int|len)|auth|cred|sig|session|streamid|jwt|hmac)[\\w.-]{0,40})";

    private static final String KEY = "(?i)(?:(?:" + KEY_ANYWHERE + ")\\d?|" + KEY_IN_QUERY + ")(?:=|%3D)";

    /** A password may hold an ampersand, so only another key ends it. */
    private static final String NEXT_KEY = "&[\\w.-]+=";

    // A login ends at the last @, because a password may itself hold one.
    private static final List<Pattern> IN_TEXT = List.of(
            Pattern.compile(":/+[^:/\\s]*:(\\S*)@"),
            Pattern.compile("(?i)%3A%2F%2F[^%\\s]*%3A(\\S*)%40"),
            Pattern.compile(KEY + "(\\S*?)(?=" + NEXT_KEY + "|(?:'[:;,]?|:)?(?:\\s|$))"));

    private static final List<Pattern> IN_ADDRESS = List.of(
            Pattern.compile("(?s)(?::/+[^:/]*|^[^:/]+(?=:[^/])):(.*)@"),
            // What stands in place of a port, and is none, is a password that was cut off before its @.
            Pattern.compile("(?s)://[^:/@?\\[]*:(?!\\d*(?:[/?#]|$))([^@]*)$"),
            Pattern.compile("(?s)" + KEY + "(.*?)(?=" + NEXT_KEY + "|\\z)"));

    private Secrets() {}

    /** Hides the passwords of all addresses in a message. */
    public static String hide(String text) {
        return mask(text, matches(text, IN_TEXT));
    }

    /** As {@link #hide} for one whole address, whose password may hold spaces and whose scheme may be missing. */
    public static String hideInAddress(String address) {
        BitSet hidden = matches(address, IN_TEXT);
        hidden.or(matches(address, IN_ADDRESS));
        return mask(address, hidden);
    }

    /** Whether the value of a flag or a key of this name would be a password. */
    public static boolean isPasswordName(String name) {
        return name.matches("(?i)-*(?:" + KEY_ANYWHERE + ")");
    }

    /** Each pattern sees the whole text, since one's match may hold what another looks for. */
    private static BitSet matches(String text, List<Pattern> patterns) {
        BitSet hidden = new BitSet();
        patterns.forEach(
                pattern -> pattern.matcher(text).results().forEach(found -> hidden.set(found.start(1), found.end(1))));
        return hidden;
    }

    private static String mask(String text, BitSet hidden) {
        StringBuilder shown = new StringBuilder();
        int at = 0;
        for (int start = hidden.nextSetBit(0); start >= 0; start = hidden.nextSetBit(at)) {
            shown.append(text, at, start).append("***");
            at = hidden.nextClearBit(start);
        }
        return shown.append(text, at, text.length()).toString();
    }
}
