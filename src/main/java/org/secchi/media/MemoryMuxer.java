package org.secchi.media;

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
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.Write_packet_Pointer_BytePointer_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;

/** One of FFmpeg's muxers for a single track, whose bytes go to a consumer on the thread that writes. */
final class MemoryMuxer implements AutoCloseable {
    private static final ThreadLocal<Consumer<ByteBuffer>> WRITING = new ThreadLocal<>();

    // JavaCPP has room for only ten callbacks of a kind, so one serves all.
    private static final Write_packet_Pointer_BytePointer_int CALLBACK = new Write_packet_Pointer_BytePointer_int() {
        @Override
        public int call(@Nullable Pointer opaque, BytePointer bytes, int size) {
            WRITING.get().accept(bytes.capacity(size).asByteBuffer());
            return size;
        }
    }.retainReference();

    private final AVFormatContext context = new AVFormatContext(null);
    private final AVIOContext io;
    private final AVStream stream;
    private boolean started;

    /** No chunk is larger than the given size, and each holds only while the consumer runs, which must not throw. */
    MemoryMuxer(String format, Track track, int chunkSize, Map<String, String> wanted, Consumer<ByteBuffer> header) {
        Ffmpeg.check(avformat_alloc_output_context2(context, null, format, ""), "cannot start the stream");
        io = avio_alloc_context(new BytePointer(av_malloc(chunkSize)), chunkSize, 1, null, null, CALLBACK, null)
                .max_packet_size(chunkSize);
        stream = Tracks.describe(track, avformat_new_stream(context.pb(io), null));
        try (Options options = new Options(wanted)) {
            run(header, () -> avformat_write_header(context, options.dictionary()));
            started = true;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Writes the piece with these times, in {@link Rational#TICK}s, and all that the muxer would hold back of it. */
    void write(Piece piece, long pts, long dts, long duration, Consumer<ByteBuffer> out) {
        try (Packet packet = piece.packet().share()) {
            packet.raw().pts(pts).dts(dts).duration(duration).stream_index(0);
            packet.retime(0, Rational.TICK, Rational.of(stream.time_base()));
            run(out, () -> av_write_frame(context, packet.raw()));
            run(out, () -> av_write_frame(context, null));
        }
    }

    private void run(Consumer<ByteBuffer> out, IntSupplier call) {
        WRITING.set(out);
        try {
            Ffmpeg.forgetComplaints();
            int result = call.getAsInt();
            avio_flush(io);
            if (result < 0) {
                throw new SecchiException("cannot send this stream: " + Ffmpeg.explain(result));
            }
        } finally {
            WRITING.remove();
        }
    }

    /** The track's part of a session description. */
    String sdp() {
        byte[] text = new byte[1 << 14];
        Ffmpeg.check(av_sdp_create(context, 1, text, text.length), "cannot describe the stream");
        String sdp = new String(text, StandardCharsets.US_ASCII).split("\0", 2)[0];
        return sdp.substring(sdp.indexOf("m="));
    }

    @Override
    public void close() {
        if (started) {
            // Some muxers free their buffers only here.
            run(_ -> {}, () -> Math.max(0, av_write_trailer(context)));
        }
        avformat_free_context(context);
        av_free(io.buffer());
        avio_context_free(io);
    }
}
