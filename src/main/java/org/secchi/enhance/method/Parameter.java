package org.secchi.enhance.method;

import org.secchi.TextValues;

/** A method's own setting, given as {@code KEY=VALUE}. */
public sealed interface Parameter {
    String name();

    String defaultText();

    /** As help shows it: {@code k=3..5}. */
    String usage();

    /** Throws IllegalArgumentException if the text is no value of this parameter. */
    void check(String text);

    /** A number between two bounds. Its default is NaN where the value is otherwise chosen from the picture. */
    record Range(String name, double min, double max, double defaultValue) implements Parameter {
        @Override
        public String defaultText() {
            return Double.isNaN(defaultValue) ? "auto" : TextValues.plain(defaultValue);
        }

        @Override
        public String usage() {
            return name + "=" + TextValues.plain(min) + ".." + TextValues.plain(max);
        }

        @Override
        public void check(String text) {
            if (Double.isNaN(defaultValue) && text.equals(defaultText())) {
                return;
            }
            boolean isNumber = text.matches("\\d*\\.?\\d+");
            if (!isNumber || Double.parseDouble(text) < min || Double.parseDouble(text) > max) {
                throw new IllegalArgumentException(name + " must be a number from " + TextValues.plain(min) + " to "
                        + TextValues.plain(max) + ", not '" + text + "'");
            }
        }
    }

    /** A step of the method that runs unless it is set to false. */
    record Switch(String name) implements Parameter {
        @Override
        public String defaultText() {
            return "true";
        }

        @Override
        public String usage() {
            return name + "=false";
        }

        @Override
        public void check(String text) {
            if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                throw new IllegalArgumentException(name + " must be true or false, not '" + text + "'");
            }
        }
    }
}
