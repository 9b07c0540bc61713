package org.secchi.enhance.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.secchi.Suggestion;
import org.secchi.TextValues;
import org.secchi.frame.Region;

/** The kinds of value that a setting can have. A front end handles each kind once, for all settings of that kind. */
public sealed interface ValueType<T> {
    /** What stands for the value in help, as in {@code SECONDS}. */
    String placeholder();

    /** Reads a value as it is typed. Throws IllegalArgumentException, with what was expected, if it is malformed. */
    T parse(String text);

    /** The value as it would be typed, or nothing if it is empty. */
    Optional<String> format(T value);

    /** What is wrong with a value that is out of range, as in "must be from 0 to 1, not 2.0". */
    default Optional<String> problemWith(T value) {
        return Optional.empty();
    }

    /** On or off. */
    record Toggle() implements ValueType<Boolean> {
        @Override
        public String placeholder() {
            return "";
        }

        @Override
        public Boolean parse(String text) {
            return Boolean.valueOf(
                    TextValues.match("(?i)true|false", text, "true or false").group());
        }

        @Override
        public Optional<String> format(Boolean value) {
            return Optional.of(value.toString());
        }
    }

    /**
     * A number in a range.
     *
     * @param max infinite where there is no upper bound
     * @param sliderMax where the page's slider ends
     */
    record Decimal(Unit unit, double min, double max, double sliderMax, double sliderStep)
            implements ValueType<Double> {
        public enum Unit {
            /** A share or an amount, which the page shows in percent. */
            FRACTION,
            SECONDS,
            /** A factor, which may also be "off". That is held as infinity. */
            GAIN,
            /** Standard deviations, of which there must be more than the minimum. */
            DEVIATIONS
        }

        static Decimal fraction(double min, double max) {
            return new Decimal(Unit.FRACTION, min, max, max, 0.05);
        }

        static Decimal atLeast(double min, Unit unit, double sliderMax, double sliderStep) {
            return new Decimal(unit, min, Double.POSITIVE_INFINITY, sliderMax, sliderStep);
        }

        @Override
        public String placeholder() {
            return switch (unit) {
                case FRACTION -> TextValues.plain(min) + ".." + TextValues.plain(max);
                case SECONDS -> "SECONDS";
                case GAIN -> "G";
                case DEVIATIONS -> "K";
            };
        }

        @Override
        public Double parse(String text) {
            if (unit != Unit.GAIN) {
                return TextValues.decimal(text);
            }
            String number = TextValues.match(
                            "(" + TextValues.NUMBER + ")|(?i:off|inf|infinity)", text, "a number or off")
                    .group(1);
            return number == null ? Double.POSITIVE_INFINITY : Double.parseDouble(number);
        }

        @Override
        public Optional<String> format(Double value) {
            return Optional.of(value.isInfinite() ? "off" : value.toString());
        }

        @Override
        public Optional<String> problemWith(Double value) {
            boolean valid = (unit == Unit.DEVIATIONS ? value > min : value >= min)
                    && value <= max
                    && (unit == Unit.GAIN || Double.isFinite(value));
            return valid ? Optional.empty() : Optional.of("must be " + range() + ", not " + value);
        }

        private String range() {
            String least = TextValues.plain(min);
            return switch (unit) {
                case FRACTION -> "from " + least + " to " + TextValues.plain(max);
                case SECONDS -> least + " or more seconds";
                case GAIN -> "at least " + least + ", or off";
                case DEVIATIONS -> "more than " + least;
            };
        }
    }

    /** A number, or "auto", which is held as no number. */
    record AutoOr(Decimal number) implements ValueType<Optional<Double>> {
        public static final String AUTO = "auto";

        @Override
        public String placeholder() {
            return AUTO + "|" + number.placeholder();
        }

        @Override
        public Optional<Double> parse(String text) {
            Matcher value = TextValues.match("(" + TextValues.NUMBER + ")|(?i:auto)", text, "a number or auto");
            return Optional.ofNullable(value.group(1)).map(number::parse);
        }

        @Override
        public Optional<String> format(Optional<Double> value) {
            return value.isPresent() ? number.format(value.get()) : Optional.of(AUTO);
        }

        @Override
        public Optional<String> problemWith(Optional<Double> value) {
            return value.flatMap(number::problemWith);
        }
    }

    /**
     * One constant of an enum, named in lower case with hyphens.
     *
     * @param noun what is chosen, for the error "there is no ..."
     */
    record Choice<E extends Enum<E>>(String placeholder, String noun, List<E> values) implements ValueType<E> {
        public List<String> labels() {
            return values.stream().map(Choice::label).toList();
        }

        public static String label(Enum<?> value) {
            return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        @Override
        public E parse(String text) {
            int index = labels().indexOf(text.strip().toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new IllegalArgumentException(
                        "there is no " + noun + " '" + text + "'; " + Suggestion.advice(text, labels()));
            }
            return values.get(index);
        }

        @Override
        public Optional<String> format(E value) {
            return Optional.of(label(value));
        }
    }

    /** A rectangle in the input's pixels, or none. */
    record Rectangle() implements ValueType<Optional<Region>> {
        @Override
        public String placeholder() {
            return "X,Y,W,H";
        }

        @Override
        public Optional<Region> parse(String text) {
            Matcher parts = TextValues.match(
                    "(\\d{1,6}), *(\\d{1,6}), *([1-9]\\d{0,5}), *([1-9]\\d{0,5})",
                    text,
                    "X,Y,W,H in pixels, such as 0,120,640,360");
            int[] sides = IntStream.rangeClosed(1, 4)
                    .map(group -> Integer.parseInt(parts.group(group)))
                    .toArray();
            return Optional.of(new Region(sides[0], sides[1], sides[2], sides[3]));
        }

        @Override
        public Optional<String> format(Optional<Region> value) {
            return value.map(Region::toString);
        }
    }

    /** A method's own parameters by name. Its flag is repeated, with one pair each time. */
    record Pairs() implements ValueType<Map<String, String>> {
        @Override
        public String placeholder() {
            return "KEY=VALUE";
        }

        @Override
        public Map<String, String> parse(String text) {
            Matcher pair = TextValues.match("([^=]*)=(.*)", text, "KEY=VALUE");
            return Map.of(pair.group(1), pair.group(2));
        }

        @Override
        public Optional<String> format(Map<String, String> value) {
            return value.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new TreeMap<>(value).entrySet().toString());
        }
    }
}
