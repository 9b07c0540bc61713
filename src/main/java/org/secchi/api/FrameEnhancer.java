package org.secchi.api;

import static org.secchi.enhance.settings.SettingTable.PALETTE;

import java.awt.image.BufferedImage;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.bytedeco.javacv.Frame;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.palette.Palette;
import org.secchi.frame.PackedFormat;
import org.secchi.pipeline.stage.Chain;
import org.secchi.pipeline.stage.FrameContext;

/**
 * Enhances the frames of one video, and keeps the smoothing between calls so that they do not flicker. A scene cut or a
 * change of size resets the smoothing.
 *
 * <p>Use one for each video, on one thread at a time. It does all its work in the call, keeps no reference to an input,
 * and needs no closing.
 *
 * <p>Smoothing is based on the frames' times. A frame that is no later than the one before counts as 1/30 s later.
 */
public final class FrameEnhancer {
    private static final double DEFAULT_STEP = 1.0 / 30;

    private final Chain chain;
    private final Palette palette;
    private @Nullable PlanarBuffers buffers;
    private @Nullable Pixels input;
    private @Nullable Pixels result;
    private @Nullable FrameTelemetry telemetry;
    private double lastSeconds;

    /**
     * Starts a video.
     *
     * @param options how to enhance it
     */
    public FrameEnhancer(Options options) {
        chain = Chain.of(options.settings);
        palette = options.settings.get(PALETTE);
    }

    /**
     * Enhances a picture from one of the caller's buffers into another, or in place.
     *
     * @param in is only read
     * @param out has the same size, in any format but {@link PixelFormat#GRAY16}
     * @param seconds the frame's time, from any origin
     * @return the frame's telemetry
     */
    public FrameTelemetry enhance(Pixels in, Pixels out, double seconds) {
        check(in, out, seconds);
        PlanarBuffers planes = buffers != null && buffers.matches(in) ? buffers : new PlanarBuffers(in, palette);
        buffers = planes;
        long number = telemetry == null ? 0 : telemetry.frame() + 1;
        double time = telemetry == null
                ? 0
                : telemetry.time() + (seconds > lastSeconds ? seconds - lastSeconds : DEFAULT_STEP);
        lastSeconds = seconds;
        planes.read(in);
        FrameContext frame = chain.process(planes.in, time, planes.out);
        planes.write(out);
        telemetry = new FrameTelemetry(frame.telemetry(number, null));
        return telemetry;
    }

    private static void check(Pixels in, Pixels out, double seconds) {
        out.format().requireOutput();
        if (out.width() != in.width() || out.height() != in.height()) {
            throw new IllegalArgumentException("the output is " + out.width() + "x" + out.height()
                    + ", but the input is " + in.width() + "x" + in.height());
        }
        if (out.data().isReadOnly()) {
            throw new IllegalArgumentException("the output's buffer is read-only");
        }
        if (!Double.isFinite(seconds)) {
            throw new IllegalArgumentException("a frame's time cannot be " + seconds);
        }
    }

    /**
     * Enhances an image of any type, and keeps its alpha.
     *
     * @param image is only read
     * @param seconds the frame's time, from any origin
     * @return a new image of 8 bits a channel, which is the caller's. A grey image gives one in colour if the
     *     palette has colour
     */
    public BufferedImage enhance(BufferedImage image, double seconds) {
        BufferedImage plain = Images.plain(image);
        input = sized(input, image.getWidth(), image.getHeight(), Images.formatOf(plain));
        Images.read(plain, input);
        return Images.like(plain, enhanceIntoResult(input, seconds));
    }

    /**
     * Enhances a JavaCV frame at the time of its timestamp. It takes what JavaCV's grabbers give by default: 8-bit BGR
     * or grey, or 16-bit grey.
     *
     * @param frame is only read
     * @return an 8-bit frame whose pixels are this enhancer's, and are overwritten by its next call. Clone it to keep it.
     *     A frame with no picture, such as an audio frame, is returned as it is. A grey frame gives BGR if the palette has
     *     colour
     */
    public Frame enhance(Frame frame) {
        if (frame.image == null) {
            return frame;
        }
        Pixels pixels = enhanceIntoResult(pixelsOf(frame), frame.timestamp / 1e6);
        Frame enhanced = new Frame();
        enhanced.imageWidth = pixels.width();
        enhanced.imageHeight = pixels.height();
        enhanced.imageDepth = Frame.DEPTH_UBYTE;
        enhanced.imageChannels = pixels.format().bytes;
        enhanced.imageStride = pixels.stride();
        enhanced.image = new Buffer[] {pixels.data().duplicate()};
        enhanced.type = Frame.Type.VIDEO;
        enhanced.timestamp = frame.timestamp;
        return enhanced;
    }

    private Pixels pixelsOf(Frame frame) {
        int width = frame.imageWidth;
        int height = frame.imageHeight;
        if (frame.image[0] instanceof ByteBuffer bytes && (frame.imageChannels == 1 || frame.imageChannels == 3)) {
            return new Pixels(
                    bytes.duplicate().rewind(),
                    width,
                    height,
                    frame.imageStride,
                    frame.imageChannels == 1 ? PixelFormat.GRAY : PixelFormat.BGR24);
        }
        if (!(frame.image[0] instanceof ShortBuffer words) || frame.imageChannels != 1) {
            throw new IllegalArgumentException("a frame must be 8-bit BGR or grey, or 16-bit grey, but this has "
                    + frame.imageChannels + " channels of " + Math.abs(frame.imageDepth) + " bits");
        }
        input = sized(input, width, height, PixelFormat.GRAY16);
        ShortBuffer copy =
                input.data().duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        for (int y = 0; y < height; y++) {
            copy.put(y * width, words, y * frame.imageStride, width);
        }
        return input;
    }

    private Pixels enhanceIntoResult(Pixels in, double seconds) {
        PixelFormat ofGrey = palette.hasColour() ? PixelFormat.BGR24 : PixelFormat.GRAY;
        result =
                sized(result, in.width(), in.height(), in.format().packing == PackedFormat.GRAY ? ofGrey : in.format());
        enhance(in, result, seconds);
        return result;
    }

    private static Pixels sized(@Nullable Pixels old, int width, int height, PixelFormat format) {
        return old != null && old.width() == width && old.height() == height && old.format() == format
                ? old
                : Pixels.allocate(width, height, format);
    }

    /**
     * {@return the telemetry of the latest frame}
     *
     * @throws IllegalStateException before the first
     */
    public FrameTelemetry telemetry() {
        if (telemetry == null) {
            throw new IllegalStateException("no frame has been enhanced yet");
        }
        return telemetry;
    }
}
