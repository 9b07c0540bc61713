package org.secchi.frame;

import java.util.Locale;

/** The interleaved pixel formats that other programs take: row by row, 8 bits a channel, in full range. */
public enum PackedFormat {
    BGR24,
    RGB24,
    GRAY;

    public int channels() {
        return this == GRAY ? 1 : 3;
    }

    /** FFmpeg's name for the format. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
