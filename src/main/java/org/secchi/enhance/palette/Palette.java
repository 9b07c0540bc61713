package org.secchi.enhance.palette;

import java.util.HexFormat;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/** How a thermal picture is shown. Each palette is a few colours, evenly spaced from the coldest level to the hottest. */
public enum Palette {
    WHITE_HOT("000000 FFFFFF"),
    BLACK_HOT("FFFFFF 000000"),
    /** Its luma rises all the way, so that hotter is always brighter. */
    IRON("000008 220578 740596 B41484 DE3C34 F27204 FCAA00 FFDE3C FFFFF0"),
    /** Dim, with no green or blue, which would spoil the eye's adaptation to the dark. */
    RED("000000 B00000");

    private static final int DIGITS = "RRGGBB ".length();

    private final String colours;

    Palette(String colours) {
        this.colours = colours;
    }

    /** The level of red, green or blue, from 0 to 255, for a heat from 0 to 1. */
    public double level(int channel, double heat) {
        int steps = colours.length() / DIGITS;
        double position = Math.clamp(heat, 0, 1) * steps;
        int below = Math.min((int) position, steps - 1);
        return levelOf(below, channel) + (position - below) * (levelOf(below + 1, channel) - levelOf(below, channel));
    }

    private int levelOf(int colour, int channel) {
        int start = DIGITS * colour + 2 * channel;
        return HexFormat.fromHexDigits(colours, start, start + 2);
    }

    public boolean hasColour() {
        return this == IRON || this == RED;
    }

    /** The format of an enhanced frame: the input's own, unless that is grey and this palette needs planes for colour. */
    public Format outputFormat(Format input) {
        return input.layout() == Layout.GREY && hasColour()
                ? new Format(input.width(), input.height(), Layout.YUV444, input.colour())
                : input;
    }
}
