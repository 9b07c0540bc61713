package org.secchi.cli.options;

import static org.secchi.enhance.settings.SettingTable.TARGETS;

import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.secchi.TextValues;
import org.secchi.batch.Shard;
import org.secchi.detect.Lcm;
import org.secchi.frame.PackedFormat;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags, and says what was expected when it cannot. */
public final class Converters {

    private Converters() {}

    private static Matcher match(String pattern, String text, String expected) {
        return checked(() -> TextValues.match(pattern, text, expected));
    }

    static <T> T checked(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    static final class ToDecimal implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return checked(() -> TextValues.decimal(text));
        }
    }

    /** Reads seconds, or a time such as 1:30. */
    static final class ToSeconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            String time = match(
                            "(?!-)" + TextValues.NUMBER + "|\\d+(:[0-5]?\\d){1,2}(\\.\\d+)?",
                            text,
                            "a number of seconds, or a time such as 1:30")
                    .group();
            return Stream.of(time.split(":"))
                    .mapToDouble(Double::parseDouble)
                    .reduce(0, (larger, part) -> 60 * larger + part);
        }
    }

    static final class ToPositiveSeconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double seconds = new ToSeconds().convert(text);
            if (seconds == 0) {
                throw new TypeConversionException("it must be more than 0 seconds");
            }
            return seconds;
        }
    }

    public static final class ToPolarity implements ITypeConverter<Lcm.Polarity> {
        @Override
        public Lcm.Polarity convert(String text) {
            return checked(() -> TARGETS.type().parse(text));
        }
    }

    static final class ToPackedFormat implements ITypeConverter<PackedFormat> {
        @Override
        public PackedFormat convert(String text) {
            String name = match("(?i)bgr24|rgb24|gr[ae]y", text, "bgr24, rgb24 or gray")
                    .group();
            return PackedFormat.valueOf(name.toUpperCase(Locale.ROOT).replace("GREY", "GRAY"));
        }
    }

    static final class ToFrameRate implements ITypeConverter<Rational> {
        @Override
        public Rational convert(String text) {
            Matcher parts = match(
                    "(\\d{1,6})/([1-9]\\d{0,5})|\\d{1,4}(?:\\.\\d+)?|\\.\\d+",
                    text,
                    "a rate such as 5, 0.5 or 30000/1001");
            return checked(() -> Rational.ofRate(
                    parts.group(1) == null
                            ? Double.parseDouble(parts.group())
                            : (double) intGroup(parts, 1) / intGroup(parts, 2)));
        }
    }

    static final class ToShard implements ITypeConverter<Shard> {
        @Override
        public Shard convert(String text) {
            Matcher parts = match("(\\d{1,9})/(\\d{1,9})", text, "a share such as 0/4");
            return checked(() -> new Shard(intGroup(parts, 1), intGroup(parts, 2)));
        }
    }

    static final class ToSize implements ITypeConverter<Size> {
        private static final int LONGEST_SIDE = 16_384;

        @Override
        public Size convert(String text) {
            Matcher parts = match("([1-9]\\d{0,5})[xX]([1-9]\\d{0,5})", text, "a size such as 1280x720");
            if (Math.max(intGroup(parts, 1), intGroup(parts, 2)) > LONGEST_SIDE) {
                throw new TypeConversionException("a side may be " + LONGEST_SIDE + " pixels at most");
            }
            return new Size(intGroup(parts, 1), intGroup(parts, 2));
        }
    }

    static final class ToBitrate implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            Matcher parts = match("(\\d+\\.?\\d*)([kKmM]?)", text, "a bit rate such as 4M or 800k");
            double unit = parts.group(2).isEmpty() ? 1 : parts.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6;
            double bits = Double.parseDouble(parts.group(1)) * unit;
            if (bits < 1e3 || bits > 2e9) {
                throw new TypeConversionException("'" + text + "' is not between 1k and 2000M bits a second");
            }
            return (long) bits;
        }
    }

    static final class ToInteger implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return intGroup(match("(\\d{1,9})", text, "a whole number"), 1);
        }
    }

    static final class ToPort implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            String expected = "a port from 0 to 65535";
            int port = intGroup(match("(\\d{1,5})", text, expected), 1);
            if (port > 0xFFFF) {
                throw new TypeConversionException("'" + text + "' is not " + expected);
            }
            return port;
        }
    }

    /** The unit is required, since a limit that is taken for bytes would delete everything. */
    static final class ToBytes implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            Matcher parts = match(
                    "(?i)(?=.*[1-9])(\\d{1,9}(?:\\.\\d+)?) ?([MGT])(i?)B?", text, "a size such as 800MB, 500GB or 2TB");
            int power = "MGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT)) + 2;
            return (long) (Double.parseDouble(parts.group(1))
                    * Math.pow(parts.group(3).isEmpty() ? 1000 : 1024, power));
        }
    }

    private static int intGroup(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
