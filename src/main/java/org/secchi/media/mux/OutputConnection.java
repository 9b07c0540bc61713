package org.secchi.media.mux;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EINVAL;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EPIPE;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.javacpp.BytePointer;
import org.secchi.SecchiException;
import org.secchi.StandardOutput;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FfmpegOptions;
import org.secchi.media.ffmpeg.InterruptCallback;
import org.secchi.media.input.OpenErrors;
import org.secchi.media.tls.Relays;
import org.secchi.media.tls.Trust;

/** Opens and closes the file, pipe or connection that a {@link Muxer} writes to, and says why it failed. */
final class OutputConnection implements AutoCloseable {
    private static final Duration NETWORK_LIMIT = Duration.ofSeconds(8);
    private static final Duration SRT_DRAIN_TIME = Duration.ofSeconds(1);

    private final Container container;
    private final Address destination;
    private final AVFormatContext context = new AVFormatContext(null);
    private final InterruptCallback interrupt;
    private final Relays relays;
    private final Duration limit;
    private final BooleanSupplier stopped;
    private volatile boolean connected;
    private boolean broken;

    OutputConnection(Container container, Address destination, BooleanSupplier stopped) {
        this.container = container;
        this.destination = destination;
        this.stopped = stopped;
        limit = container.isStream() ? NETWORK_LIMIT : InterruptCallback.FOREVER;
        relays = new Relays(destination instanceof Address.Url url ? url.trust() : Trust.SYSTEM);
        try (BytePointer url = new BytePointer(relays.route(destination.forFfmpeg(true)), StandardCharsets.UTF_8)) {
            Ffmpeg.check(
                    avformat_alloc_output_context2(context, container.format(), null, url), "cannot start the output");
        } catch (SecchiException e) {
            relays.close();
            throw e;
        }
        interrupt = new InterruptCallback(context, () -> !connected && stopped.getAsBoolean());
    }

    AVFormatContext context() {
        return context;
    }

    /** Connects, and writes the header with these options of FFmpeg's. */
    void open(Map<String, String> muxerOptions) {
        Map<String, String> wanted = new HashMap<>(muxerOptions);
        wanted.putAll(relays.options(destination.forFfmpeg(true)));
        boolean listens = container.address() instanceof Address.Url url && url.listens();
        interrupt.setTimeout(listens ? InterruptCallback.FOREVER : limit);
        Ffmpeg.clearFirstError();
        try (FfmpegOptions options = new FfmpegOptions(wanted)) {
            int result = 0;
            if (ownsConnection()) {
                AVIOContext io = new AVIOContext(null);
                result = avio_open2(
                        io, context.url(), AVIO_FLAG_WRITE, context.interrupt_callback(), options.dictionary());
                context.pb(io);
                result = result < 0 || relays.awaitConnected(interrupt::shouldAbort) ? result : AVERROR_EXIT;
            }
            if (result >= 0) {
                interrupt.setTimeout(limit);
                result = avformat_write_header(context, options.dictionary());
            }
            endIfReaderLeft(result);
            if (result < 0 && stopped.getAsBoolean()) {
                throw new SecchiException("stopped before the output was open");
            }
            if (result < 0) {
                String cause = container.isStream() && result != AVERROR_EINVAL()
                        ? OpenErrors.ofConnection(result)
                        : Ffmpeg.explain(result);
                SecchiException failure = failure(
                        relays.failure().map(SecchiException::getMessage).orElse(cause));
                throw OpenErrors.isRefusedLogin(result)
                        ? SecchiException.refusedLogin(String.valueOf(failure.getMessage()))
                        : failure;
            }
        }
        connected = true;
    }

    /** Gives the writes that follow the whole time limit. */
    void restartTimeout() {
        interrupt.setTimeout(limit);
    }

    /** Whether a write has failed. */
    boolean isBroken() {
        return broken;
    }

    boolean hasIoError() {
        return ownsConnection() && context.pb().error() != 0;
    }

    /** Ends the connection once all that was written has been sent. */
    void finish() {
        if (container.address() instanceof Address.Url url && url.scheme().equals("srt")) {
            awaitSrtReceiver();
        }
        check(closeConnection());
        check(relays.awaitSent(interrupt::shouldAbort) ? 0 : AVERROR_EXIT);
    }

    /** An SRT receiver holds data back for its latency, and FFmpeg's discards what it has not read when the sender closes. */
    private static void awaitSrtReceiver() {
        try {
            Thread.sleep(SRT_DRAIN_TIME);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    void check(int result) {
        if (result < 0) {
            broken = true;
            endIfReaderLeft(result);
            throw failure(
                    container.isStream()
                            ? "the connection was lost (" + Ffmpeg.describe(result) + ")"
                            : Ffmpeg.describe(result));
        }
    }

    private void endIfReaderLeft(int result) {
        if (result == AVERROR_EPIPE() && destination instanceof Address.Pipe) {
            throw new StandardOutput.BrokenPipe();
        }
    }

    SecchiException failure(String cause) {
        return new SecchiException((container.isStream() ? "cannot send to " : "cannot write ") + container.address()
                + ": "
                + (interrupt.timedOut() ? "the other side has not answered for " + limit.toSeconds() + " s" : cause));
    }

    private boolean ownsConnection() {
        return (container.format().flags() & AVFMT_NOFILE) == 0;
    }

    private int closeConnection() {
        if (!ownsConnection()) {
            return 0;
        }
        AVIOContext io = context.pb();
        context.pb(null);
        return avio_close(io);
    }

    @Override
    public void close() {
        closeConnection();
        avformat_free_context(context);
        interrupt.close();
        relays.close();
    }
}
