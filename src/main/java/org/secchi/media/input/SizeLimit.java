package org.secchi.media.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;

/** The largest frames that are decoded. A few bytes of header can ask for gigabytes, so decoders are told first. */
public enum SizeLimit {
    VIDEO,
    PICTURE;

    private static final int LONGEST_SIDE = 8192;
    private static final long PICTURE_PIXELS = 200_000_000;
    private static final Pattern REFUSAL = Pattern.compile("Picture size (\\d{1,10})x(\\d{1,10})");

    public static SizeLimit of(Address address) {
        return address instanceof Address.Local file && file.isPicture() ? PICTURE : VIDEO;
    }

    /** The limit to give a decoder, which counts the padding of each row too. */
    public long pixels() {
        return this == VIDEO ? LONGEST_SIDE * (LONGEST_SIDE + 256L) : PICTURE_PIXELS + PICTURE_PIXELS / 100;
    }

    public void check(Address address, long width, long height) {
        if (this == VIDEO ? Math.max(width, height) > LONGEST_SIDE : (double) width * height > PICTURE_PIXELS) {
            throw SecchiException.permanent("cannot read " + address + ": " + width + "x" + height + " is too large; "
                    + (this == VIDEO
                            ? "a video may be " + LONGEST_SIDE + " pixels on a side"
                            : "a picture may have " + PICTURE_PIXELS / 1_000_000 + " megapixels")
                    + " at most");
        }
    }

    /** A decoder that refuses a size reports it only in its log. */
    public void checkLoggedSize(Address address) {
        Matcher size = REFUSAL.matcher(Ffmpeg.firstError());
        if (size.find()) {
            check(address, Long.parseLong(size.group(1)), Long.parseLong(size.group(2)));
        }
    }
}
