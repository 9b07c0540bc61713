package org.secchi.frame;

import java.util.Locale;

/** How a picture's pixels lie in one buffer, as other programs take them: row by row, 8 bits a channel, in full range. */
public enum PackedFormat {
    BGR24,
    RGB24,
    GRAY;

    public int channels() {
        return this == GRAY ? 1 : 3;
    }

    /** As in FFmpeg. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
