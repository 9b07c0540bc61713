package org.secchi.media;

import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ffmpeg.Hardware;

/**
 * What an output asks of the frames. They are met before enhancement, so that telemetry describes the pixels that are
 * encoded.
 *
 * @param size the size to scale to, or null for the source's own
 * @param takesRgb whether RGB frames may stay RGB
 * @param evenSize whether an odd last row or column must be cropped
 * @param takesRotation whether a rotated video may stay so, since the output can carry a display matrix
 * @param hardware the hardware that may decode them
 */
public record FrameRequirements(
        @Nullable Size size, boolean takesRgb, boolean evenSize, boolean takesRotation, Hardware hardware) {
    /** For frames that go to no encoder. */
    public static FrameRequirements forAnalysis(@Nullable Size size) {
        return new FrameRequirements(size, true, false, false, Hardware.OFF);
    }

    public FrameRequirements upright() {
        return new FrameRequirements(size, takesRgb, evenSize, false, hardware);
    }

    /**
     * The orientation to apply while decoding. A requested size is that of the displayed picture, so scaling needs it
     * upright.
     */
    public Orientation orientationFor(AVStream video) {
        return takesRotation && size == null ? Orientation.NONE : Orientation.ofMatrix(DisplayMetadata.matrixOf(video));
    }
}
