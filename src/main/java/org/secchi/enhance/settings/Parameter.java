package org.secchi.enhance.settings;

import java.util.Locale;

/** A method's own setting, given as {@code KEY=VALUE}. */
public sealed interface Parameter {
    String name();

    /** Throws IllegalArgumentException if the text is no value of this parameter. */
    void check(String text);

    /** A number between two bounds. */
    record Range(String name, double least, double greatest, double fallback) implements Parameter {
        public double in(Settings settings) {
            String text = settings.parameters().get(name);
            return text == null ? fallback : Double.parseDouble(text);
        }

        public boolean isSet(Settings settings) {
            return settings.parameters().containsKey(name);
        }

        @Override
        public void check(String text) {
            boolean isNumber = text.matches("\\d*\\.?\\d+");
            if (!isNumber || Double.parseDouble(text) < least || Double.parseDouble(text) > greatest) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT, "%s must be a number from %.0f to %.0f, not '%s'", name, least, greatest, text));
            }
        }
    }

    /** A stage that is on unless it is set to false. */
    record Switch(String name) implements Parameter {
        public boolean in(Settings settings) {
            return Boolean.parseBoolean(settings.parameters().getOrDefault(name, "true"));
        }

        @Override
        public void check(String text) {
            if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                throw new IllegalArgumentException(name + " must be true or false, not '" + text + "'");
            }
        }
    }
}
