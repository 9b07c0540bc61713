package org.secchi;

/** Escapes text for CSV files. */
public final class Csv {
    private Csv() {}

    /**
     * Quotes the text if needed. A spreadsheet would run a file name such as "=1+1.png" as a formula, so it becomes
     * "./=1+1.png".
     */
    public static String cell(String text) {
        String inert = text.matches("(?s)\\s*[=+@-].*") ? "./" + text : text;
        return inert.matches("(?s).*[,;\t\"\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
