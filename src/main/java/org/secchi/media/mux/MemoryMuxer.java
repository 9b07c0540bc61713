package org.secchi.media.mux;

import static org.bytedeco.ffmpeg.global.avformat.av_sdp_create;
import static org.bytedeco.ffmpeg.global.avformat.av_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avformat.avio_flush;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FfmpegOptions;
import org.secchi.media.ffmpeg.NativeMemory;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.media.live.TrackParameters;

/** One of FFmpeg's muxers for a single track, whose bytes go to a consumer on the thread that writes. */
public final class MemoryMuxer implements AutoCloseable {
    private static final ThreadLocal<@Nullable MemoryMuxer> WRITING = new ThreadLocal<>();
    private static final int WRITE_PACKET = NativeMemory.offsetOf(AVIOContext.class, "write_packet");

    /** One callback serves all muxers. A JavaCPP callback would make objects for every packet of every viewer. */
    private static final MemorySegment CALLBACK = callback();

    private final AVFormatContext context = new AVFormatContext(null);
    private final Packet packet = new Packet();
    private final AVIOContext io;
    private final ByteBuffer chunk;
    private final AVStream stream;
    private final Rational timeBase;
    private Consumer<ByteBuffer> out;
    private boolean started;

    /** No chunk is larger than the given size, and each is valid only while the consumer runs. */
    public MemoryMuxer(
            String format, Track track, int chunkSize, Map<String, String> wanted, Consumer<ByteBuffer> header) {
        Ffmpeg.check(avformat_alloc_output_context2(context, null, format, ""), "cannot start the stream");
        BytePointer buffer = new BytePointer(av_malloc(chunkSize));
        chunk = NativeMemory.at(buffer.address(), chunkSize).asByteBuffer();
        io = avio_alloc_context(buffer, chunkSize, 1, null, null, null, null).max_packet_size(chunkSize);
        NativeMemory.setPointerIn(io, WRITE_PACKET, CALLBACK.address());
        stream = TrackParameters.applyTo(track, avformat_new_stream(context.pb(io), null));
        if (format.equals("mp4")) {
            Hvc1.tag(stream);
        }
        out = header;
        try (FfmpegOptions options = new FfmpegOptions(wanted)) {
            begin(header);
            end(avformat_write_header(context, options.dictionary()));
            started = true;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        timeBase = Rational.of(stream.time_base());
    }

    private static MemorySegment callback() {
        try {
            return Linker.nativeLinker()
                    .upcallStub(
                            MethodHandles.lookup()
                                    .findStatic(
                                            MemoryMuxer.class,
                                            "take",
                                            MethodType.methodType(int.class, long.class, long.class, int.class)),
                            FunctionDescriptor.of(
                                    ValueLayout.JAVA_INT,
                                    ValueLayout.JAVA_LONG,
                                    ValueLayout.JAVA_LONG,
                                    ValueLayout.JAVA_INT),
                            Arena.global());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** FFmpeg hands over the start of its buffer. Anything thrown from here would end the JVM. */
    @SuppressWarnings({"UnusedMethod", "UnusedVariable"})
    private static int take(long opaque, long bytes, int size) {
        try {
            MemoryMuxer muxer = Objects.requireNonNull(WRITING.get());
            muxer.out.accept(muxer.chunk.clear().limit(size));
            return size;
        } catch (RuntimeException | Error _) {
            return AVERROR_EXIT;
        }
    }

    /** Writes the packet with these times, in {@link Rational#TICK}s, and flushes the muxer. */
    public void write(StreamPacket streamPacket, long pts, long dts, long duration, Consumer<ByteBuffer> chunks) {
        streamPacket
                .packet()
                .shareWith(packet)
                .raw()
                .pts(pts)
                .dts(dts)
                .duration(duration)
                .stream_index(0);
        packet.retime(0, Rational.TICK, timeBase);
        begin(chunks);
        int result = av_write_frame(context, packet.raw());
        end(result < 0 ? result : av_write_frame(context, null));
    }

    private void begin(Consumer<ByteBuffer> chunks) {
        out = chunks;
        WRITING.set(this);
        Ffmpeg.clearFirstError();
    }

    private void end(int result) {
        avio_flush(io);
        WRITING.set(null);
        if (result < 0) {
            throw new SecchiException("cannot send this stream: " + Ffmpeg.explain(result));
        }
    }

    /** The track's part of a session description. */
    public String sdp() {
        byte[] text = new byte[1 << 14];
        Ffmpeg.check(av_sdp_create(context, 1, text, text.length), "cannot describe the stream");
        String sdp = new String(text, StandardCharsets.US_ASCII).split("\0", 2)[0];
        return sdp.substring(sdp.indexOf("m="));
    }

    @Override
    public void close() {
        if (started) {
            // Some muxers free their buffers only here.
            begin(_ -> {});
            end(Math.max(0, av_write_trailer(context)));
        }
        packet.close();
        avformat_free_context(context);
        av_free(io.buffer());
        avio_context_free(io);
    }
}
