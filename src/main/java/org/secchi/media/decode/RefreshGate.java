package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ420P;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.Log;

/**
 * Decides which of a live decoder's frames to show. FFmpeg flags those that it decoded without a keyframe or a recovery
 * point, and for a camera with intra refresh that is all of them. They are shown once the picture has had time to refresh.
 */
final class RefreshGate {
    private static final double SHORTEST_REFRESH_SECONDS = 2;
    private static final double LONGEST_REFRESH_SECONDS = 10;
    private static final double LONGEST_WAIT_SECONDS = 20;
    private static final int GRID = 24;

    /** What the decoder puts where it has nothing to predict from. */
    private static final int MISSING_LEVEL = 128;

    private static final double MAX_MISSING_SHARE = 0.04;

    private final double framePeriod;
    private double withheld;
    private boolean open;
    private double waited;
    private boolean hadFrame;

    RefreshGate(double framePeriod) {
        this.framePeriod = framePeriod;
    }

    /** Notes that a packet goes to the decoder. Returns false once so many have given no frame that none will. */
    boolean isWorthWaiting() {
        waited += framePeriod;
        return hadFrame || waited < LONGEST_WAIT_SECONDS;
    }

    /** Whether to show the frame, which then no longer counts as damaged. */
    boolean passes(AVFrame frame) {
        hadFrame = true;
        if ((frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) == 0) {
            withheld = 0;
            open = false;
            return true;
        }
        withheld += framePeriod;
        if (!open
                && withheld >= SHORTEST_REFRESH_SECONDS
                && (withheld >= LONGEST_REFRESH_SECONDS || !hasGreyParts(frame))) {
            open = true;
            Log.warningOnce("the camera sends no keyframes, so its picture is shown once it has had time to refresh");
        }
        if (open) {
            frame.flags(frame.flags() & ~AVFrame.AV_FRAME_FLAG_CORRUPT);
        }
        return open;
    }

    private static boolean hasGreyParts(AVFrame frame) {
        if (frame.format() != AV_PIX_FMT_YUV420P && frame.format() != AV_PIX_FMT_YUVJ420P) {
            return false;
        }
        int grey = 0;
        for (int row = 0; row < GRID; row++) {
            for (int column = 0; column < GRID; column++) {
                int x = column * frame.width() / GRID;
                int y = row * frame.height() / GRID;
                grey += isMissing(frame, 0, x, y) && isMissing(frame, 1, x / 2, y / 2) ? 1 : 0;
            }
        }
        return grey > MAX_MISSING_SHARE * GRID * GRID;
    }

    private static boolean isMissing(AVFrame frame, int plane, int x, int y) {
        return Math.abs((frame.data(plane).get((long) y * frame.linesize(plane) + x) & 0xFF) - MISSING_LEVEL) <= 1;
    }
}
