package org.secchi.media;

import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/**
 * What an output asks of the frames. They are met before enhancement, so that telemetry describes the pixels that are
 * encoded.
 *
 * @param size the size to scale to, or null for the source's own
 * @param takesRgb whether RGB frames may stay RGB
 * @param evenSize whether an odd last row or column must go
 * @param takesRotation whether a video may stay on its side, since the output can tell a player to turn it
 * @param hardware what may decode them
 */
public record Demands(
        @Nullable Size size, boolean takesRgb, boolean evenSize, boolean takesRotation, Hardware hardware) {
    /** For frames that go to no encoder. */
    public static Demands toLookAt(@Nullable Size size) {
        return new Demands(size, true, false, false, Hardware.OFF);
    }

    public Demands upright() {
        return new Demands(size, takesRgb, evenSize, false, hardware);
    }

    /** A size is that of the picture as it is shown, so scaling needs it upright. */
    Turn turnFor(AVStream video) {
        return takesRotation && size == null ? Turn.NONE : Turn.ofMatrix(Appearance.matrixOf(video));
    }
}
