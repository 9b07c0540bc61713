package org.secchi.media.connect;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Predicate;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.ForwardingInput;
import org.secchi.media.input.InputOpener;
import org.secchi.media.input.PacketInput;
import org.secchi.telemetry.NalSyntax;

/** A live input whose first packets can be looked at, and are then still read in their turn. */
final class PeekedInput extends ForwardingInput {
    private static final int MAX_PACKETS = 4096;

    /** The slices that begin most pictures. What else the other codec's packets look like is reserved or rare. */
    private static final Set<Integer> H264_SLICES = Set.of(1, 5);

    private static final Set<Integer> H265_SLICES = Set.of(0, 1, 8, 9, 19, 20, 21);

    private final Deque<Packet> peeked = new ArrayDeque<>();
    private final Runnable onClose;

    /** Takes over the input. */
    PeekedInput(PacketInput input, Runnable onClose) {
        super(input);
        this.onClose = onClose;
    }

    /** Reads ahead up to so many video packets, until one passes the test. It throws if the input fails. */
    boolean anyVideo(int count, Predicate<Packet> test) {
        long deadline = System.nanoTime() + SILENCE_LIMIT.toNanos();
        int left = count;
        while (left > 0 && peeked.size() < MAX_PACKETS && deadline - System.nanoTime() > 0) {
            Packet packet = input.read();
            if (packet == null) {
                return false;
            }
            peeked.addLast(packet);
            if (packet.stream() == video().index()) {
                if (test.test(packet)) {
                    return true;
                }
                left--;
            }
        }
        return false;
    }

    /**
     * Whether the video is of the codec that its description names, as far as its first packets show.
     *
     * @param opening how long it took to open the input
     */
    boolean matchesItsCodec(Duration opening) {
        AVCodecParameters codec = video().codecpar();
        NalSyntax syntax = Ffmpeg.nalSyntax(codec).orElse(null);
        if (syntax == null) {
            return codec.width() > 0 && codec.codec_id() != AV_CODEC_ID_NONE;
        }
        Set<Integer> slices = syntax.h265() ? H265_SLICES : H264_SLICES;
        // FFmpeg drops nearly all of H.264 that is described as H.265, so a long probe may have left only one packet.
        int count = syntax.h265() && codec.width() == 0 && opening.compareTo(InputOpener.SHORT_PROBE) > 0 ? 1 : 8;
        return anyVideo(count, packet -> slices.contains(syntax.firstSliceType(packet.bytes())));
    }

    /** Whether any video packet has been read ahead. */
    boolean hasVideo() {
        return peeked.stream().anyMatch(packet -> packet.stream() == video().index());
    }

    @Override
    public @Nullable Packet read() {
        return peeked.isEmpty() ? input.read() : peeked.removeFirst();
    }

    @Override
    public void close() {
        peeked.forEach(Packet::close);
        peeked.clear();
        super.close();
        onClose.run();
    }
}
