package org.secchi.api;

import static org.secchi.enhance.settings.SettingTable.PALETTE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.enhance.palette.Palette;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingException;
import org.secchi.kernel.colour.PixelPacker;
import org.secchi.media.Address;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.decode.ReadOptions;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.pipeline.Pipeline;
import org.secchi.pipeline.Regions;
import org.secchi.pipeline.stage.Chain;
import org.secchi.telemetry.Telemetry;

/**
 * A file, picture, camera or stream that is decoded and enhanced on threads of its own.
 *
 * <p>A file gives every frame, at the consumer's pace. A live source never waits: a slow consumer gets the newest
 * frame, while smoothing and the detector still see the skipped ones.
 *
 * {@snippet :
 * try (EnhancedVideo video = EnhancedVideo.open("dive.mp4", Options.defaults(), PixelFormat.BGR24)) {
 *     for (EnhancedFrame frame = video.next(); frame != null; frame = video.next()) {
 *         System.out.println(frame.telemetry().emeOut());
 *     }
 * }
 * }
 */
public final class EnhancedVideo implements AutoCloseable {
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Source source;
    private final FrameHandoff handoff;
    private final Thread worker;
    private final PixelPacker rawPacker;
    private final PixelPacker enhancedPacker;
    private final Pixels raw;
    private final Pixels enhanced;

    /** Its monitor keeps {@link #close} from freeing a frame that is being converted. */
    private final FrameHandoff.Pair current;

    private EnhancedVideo(String address, Options options, PixelFormat pixelFormat, @Nullable Size size) {
        pixelFormat.requireOutput();
        Ffmpeg.load();
        source = new ReadOptions(FrameRequirements.forAnalysis(size), 0, Double.POSITIVE_INFINITY, closed::get)
                .open(Address.parse(address).trusting(options.trust));
        try {
            SourceInfo info = source.info();
            Chain chain = Chain.of(Regions.fitted(options.settings, info, size != null));
            Palette palette = options.settings.get(PALETTE);
            rawPacker = new PixelPacker(info.format(), pixelFormat.packing);
            enhancedPacker = new PixelPacker(palette.outputFormat(info.format()), pixelFormat.packing);
            raw = Pixels.allocate(info.format().width(), info.format().height(), pixelFormat);
            enhanced = Pixels.allocate(raw.width(), raw.height(), pixelFormat);
            current = new FrameHandoff.Pair();
            handoff = new FrameHandoff(info.live());
            Pipeline pipeline = new Pipeline(source, chain, handoff, _ -> {}, closed::get).withOutputFor(() -> palette);
            worker = Thread.ofPlatform().name("secchi-capture").daemon().start(() -> run(pipeline, handoff));
        } catch (RuntimeException | Error e) {
            source.close();
            throw e;
        }
    }

    /**
     * Opens a source, and waits for its first frame: for a camera, up to 8 s.
     *
     * @param source a path or an address, as {@code secchi enhance} takes it
     * @param options how to enhance it
     * @param format of the frames, and not {@link PixelFormat#GRAY16}
     * @return the video, which the caller closes
     * @throws IOException if the source gives no video. The message says why, and shows no password
     */
    public static EnhancedVideo open(String source, Options options, PixelFormat format) throws IOException {
        return open(source, options, format, null);
    }

    /**
     * The same, with the frames scaled before they are enhanced.
     *
     * @param source a path or an address, as {@code secchi enhance} takes it
     * @param options how to enhance it
     * @param format of the frames, and not {@link PixelFormat#GRAY16}
     * @param width in pixels
     * @param height in pixels
     * @return the video, which the caller closes
     * @throws IOException if the source gives no video
     */
    public static EnhancedVideo open(String source, Options options, PixelFormat format, int width, int height)
            throws IOException {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a frame cannot be " + width + "x" + height);
        }
        return open(source, options, format, new Size(width, height));
    }

    private static EnhancedVideo open(String source, Options options, PixelFormat format, @Nullable Size size)
            throws IOException {
        try {
            return new EnhancedVideo(source, options, format, size);
        } catch (SettingException e) {
            throw new IllegalArgumentException(e.message(Setting::field), e);
        } catch (SecchiException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void run(Pipeline pipeline, FrameHandoff handoff) {
        try {
            pipeline.run(Pipeline.usefulWorkers());
            handoff.end(null);
        } catch (RuntimeException | Error e) {
            handoff.end(e);
        }
    }

    /**
     * Waits for the next frame, which overwrites the pictures of the last. All have the size of the first.
     *
     * @return the frame, or null at the end and once the video is closed
     * @throws IOException after the last frame, if the source broke off or was silent for 5 s. Open it again to resume
     * @throws InterruptedIOException if the thread is interrupted
     */
    public @Nullable EnhancedFrame next() throws IOException {
        synchronized (current) {
            Telemetry telemetry = handoff.take(current);
            if (telemetry == null) {
                return null;
            }
            return new EnhancedFrame(
                    filled(raw, rawPacker, current.raw),
                    filled(enhanced, enhancedPacker, current.enhanced),
                    new FrameTelemetry(telemetry));
        }
    }

    /** Returns a duplicate of the buffer, so that the consumer may change its position and limit. */
    private static Pixels filled(Pixels pixels, PixelPacker packer, NativeFrame frame) {
        packer.pack(frame.view(), pixels.memory(), pixels.stride());
        return new Pixels(pixels.data().duplicate(), pixels.width(), pixels.height(), pixels.stride(), pixels.format());
    }

    /** Stops the threads and closes the source. Any thread may call it, also while another waits for a frame. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        handoff.close();
        source.abort();
        boolean interrupted = false;
        while (worker.isAlive()) {
            try {
                worker.join();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        source.close();
        synchronized (current) {
            current.close();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
