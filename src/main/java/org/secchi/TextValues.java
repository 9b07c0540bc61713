package org.secchi;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads values as users type them. Invalid text throws an IllegalArgumentException that says what was expected. */
public final class TextValues {
    public static final String NUMBER = "-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

    private TextValues() {}

    public static Matcher match(String pattern, String text, String expected) {
        Matcher matcher = Pattern.compile(pattern).matcher(text.strip());
        if (!matcher.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not " + expected);
        }
        return matcher;
    }

    public static double decimal(String text) {
        return Double.parseDouble(match(NUMBER, text, "a number such as 0.5").group());
    }

    /** Formats a number without an exponent, and without the ".0" of a whole number. */
    public static String plain(double number) {
        return !Double.isFinite(number)
                ? Double.toString(number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
