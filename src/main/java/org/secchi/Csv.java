package org.secchi;

/** Text for a spreadsheet. */
public final class Csv {
    private Csv() {}

    /** Quoted where it must be. A file name such as "=1+1.png" would run as a formula, so it becomes "./=1+1.png". */
    public static String cell(String text) {
        String inert = text.matches("(?s)\\s*[=+@-].*") ? "./" + text : text;
        return inert.matches("(?s).*[,;\t\"\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
