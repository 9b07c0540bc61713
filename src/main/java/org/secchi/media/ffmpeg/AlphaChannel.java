package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_ALPHA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_RGBA;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;

/** A picture's transparency, which bypasses the enhancement and is put back before encoding. */
public final class AlphaChannel implements AutoCloseable {
    /** It is kept as RGBA, since FFmpeg's scaler would round alpha on the way to any smaller format. */
    private final NativeFrame rgba = new NativeFrame();

    private boolean present;

    /** A palette counts only if a colour in it is not opaque. */
    public static boolean isIn(AVFrame frame) {
        if (frame.format() == AV_PIX_FMT_PAL8) {
            IntPointer palette = new IntPointer(frame.data(1));
            return IntStream.range(0, 256).anyMatch(i -> palette.get(i) >>> 24 != 0xFF);
        }
        return isIn(frame.format());
    }

    public static boolean isIn(int pixelFormat) {
        return (av_pix_fmt_desc_get(pixelFormat).flags() & AV_PIX_FMT_FLAG_ALPHA) != 0;
    }

    public void readFrom(AVFrame decoded, Format format, Scaler scaler) {
        rgba.reserve(format.width(), format.height(), AV_PIX_FMT_RGBA, ColourSpace.FULL);
        scaler.convert(decoded, rgba.raw());
        present = true;
    }

    /**
     * Writes alpha into a frame of a packed format. At 16 bits each byte is written twice, which scales it in either
     * byte order.
     */
    public void putInto(AVFrame frame) {
        if (!present || !isIn(frame.format())) {
            return;
        }
        AVPixFmtDescriptor descriptor = av_pix_fmt_desc_get(frame.format());
        var channel = descriptor.comp(descriptor.nb_components() - 1);
        int bytes = channel.depth() / 8;
        int step = channel.step();
        MemorySegment from = NativeFrame.rows(rgba.raw(), 0, frame.height());
        MemorySegment to = NativeFrame.rows(frame, channel.plane(), frame.height());
        int width = frame.width();
        for (long y = 0; y < frame.height(); y++) {
            long source = y * rgba.raw().linesize(0) + 3;
            long target = y * frame.linesize(channel.plane()) + channel.offset();
            for (int i = 0; i < width * bytes; i++) {
                to.set(
                        ValueLayout.JAVA_BYTE,
                        target + (long) i / bytes * step + i % bytes,
                        from.get(ValueLayout.JAVA_BYTE, source + 4L * (i / bytes)));
            }
        }
    }

    @Override
    public void close() {
        rgba.close();
    }
}
