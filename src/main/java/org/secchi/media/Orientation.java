package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.media.ffmpeg.StreamSideData;

/** One of the eight rotations and reflections of a picture, as an optional transpose followed by flips. */
public record Orientation(boolean transposed, boolean flippedHorizontally, boolean flippedVertically) {
    public static final Orientation NONE = new Orientation(false, false, false);

    /** Reads the nine numbers of a container's display matrix. An empty list means no rotation. */
    static Orientation ofMatrix(List<Integer> matrix) {
        if (matrix.isEmpty()) {
            return NONE;
        }
        boolean transposed = Math.abs((long) matrix.get(1)) > Math.abs((long) matrix.get(0));
        return new Orientation(transposed, matrix.get(transposed ? 3 : 0) < 0, matrix.get(transposed ? 1 : 4) < 0);
    }

    /** What the video stream itself says, as H.264's display orientation message or a JPEG's EXIF does. */
    public static Orientation of(AVFrame frame) {
        return ofMatrix(DisplayMetadata.numbersOf(StreamSideData.get(frame, AV_FRAME_DATA_DISPLAYMATRIX)));
    }

    /** From EXIF's orientation, which is 1 to 8. */
    public static Orientation ofExif(int orientation) {
        return new Orientation(
                orientation >= 5 && orientation <= 8,
                Set.of(2, 3, 6, 7).contains(orientation),
                Set.of(3, 4, 7, 8).contains(orientation));
    }

    /** The FFmpeg filters that apply it. */
    public List<String> filters() {
        List<String> filters = new ArrayList<>();
        if (transposed) {
            filters.add("transpose=cclock_flip");
        }
        if (flippedHorizontally) {
            filters.add("hflip");
        }
        if (flippedVertically) {
            filters.add("vflip");
        }
        return filters;
    }
}
