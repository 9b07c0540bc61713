package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BILINEAR;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BITEXACT;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INP;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INT;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_free_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale_frame;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;

/** Converts a frame's size, pixel format, matrix and range to those of another frame. */
public final class Scaler implements AutoCloseable {
    private final SwsContext context = sws_alloc_context();

    public Scaler() {
        // Bit-exact, so that results do not depend on the processor.
        context.flags(SWS_BICUBIC | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP | SWS_BITEXACT);
    }

    /** A faster, less exact scaler for previews. */
    public static Scaler fast() {
        Scaler scaler = new Scaler();
        scaler.context.flags(SWS_BILINEAR);
        return scaler;
    }

    public void convert(AVFrame from, AVFrame to) {
        Ffmpeg.check(sws_scale_frame(context, to, from), "cannot convert a frame");
    }

    @Override
    public void close() {
        sws_free_context(context);
    }
}
