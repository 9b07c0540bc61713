package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.ArrivalTime;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.ForwardingInput;
import org.secchi.media.input.PacketInput;

/**
 * Reads a live source on a thread of its own, so that a backlog collects here, where it can be seen and skipped, and
 * not in the socket. Lateness is judged by what is waiting, so a camera's clock cannot mislead it.
 *
 * <p>A demuxer changes its streams and their dictionaries while it reads. So this class copies the input's whole
 * description before its thread starts, and from then on only that thread uses the demuxer.
 */
final class BufferedLiveInput extends ForwardingInput {
    /** A frame is stale when this much newer video is waiting. Less would drop frames on every hiccup of a network. */
    private static final double STALE_SECONDS = 0.25;

    /** Beyond this, decoding every frame would take too long, so it resumes at the newest keyframe. */
    private static final double SKIP_SECONDS = 1;

    private static final long MAX_BYTES = 64 << 20;

    /** Owns the copies of the input's streams. It is never opened. */
    private final AVFormatContext streamCopies = avformat_alloc_context();

    private final AVStream video;
    private final List<AVStream> otherStreams;
    private final ContainerMetadata metadata;
    private final Rational frameRate;
    private final boolean knownEnd;
    private final OptionalDouble duration;
    private final long startTime;
    private final double longestPause;
    private final boolean timedByArrival;

    private final int videoIndex;
    private final int staleFrames;
    private final int skipFrames;
    private final Deque<Packet> packets = new ArrayDeque<>();
    private final Thread reader;
    private int frames;
    private int keyframes;
    private long bytes;
    private long skipped;
    private boolean ended;
    private @Nullable RuntimeException failure;

    /** Takes over the input. */
    BufferedLiveInput(PacketInput input) {
        super(input);
        video = copyOf(input.video());
        otherStreams = input.otherStreams().stream().map(this::copyOf).toList();
        metadata = input.metadata();
        frameRate = input.frameRate();
        knownEnd = input.hasKnownEnd();
        duration = input.duration();
        startTime = input.startTime();
        longestPause = input.longestPause();
        timedByArrival = input.isTimedByArrival();
        videoIndex = video.index();
        staleFrames = Math.max(2, (int) (STALE_SECONDS * frameRate.value()));
        skipFrames = Math.max(4, (int) (SKIP_SECONDS * frameRate.value()));
        reader = Thread.ofPlatform().name("secchi-receive").daemon().unstarted(this::receive);
    }

    private AVStream copyOf(AVStream stream) {
        AVStream copy = avformat_new_stream(streamCopies, null);
        avcodec_parameters_copy(copy.codecpar(), stream.codecpar());
        AVDictionary tags = new AVDictionary(null);
        av_dict_copy(tags, stream.metadata(), 0);
        return copy.index(stream.index())
                .time_base(stream.time_base())
                .sample_aspect_ratio(stream.sample_aspect_ratio())
                .disposition(stream.disposition())
                .metadata(tags);
    }

    /** Starts to receive packets. */
    void start() {
        reader.start();
    }

    private void receive() {
        RuntimeException problem = null;
        try {
            for (Packet packet = input.read(); packet != null; packet = input.read()) {
                // The decoder hands this number on to the packet's frame.
                packet.raw().opaque(ArrivalTime.now());
                add(packet);
            }
        } catch (RuntimeException e) {
            problem = e;
        } finally {
            end(problem);
        }
    }

    private synchronized void add(Packet packet) {
        packets.addLast(packet);
        count(packet, 1);
        while (bytes > MAX_BYTES || (frames > skipFrames && keyframes > (headIsKeyframe() ? 1 : 0))) {
            do {
                try (Packet old = removeFirst()) {
                    skipped += old.stream() == videoIndex ? 1 : 0;
                }
            } while (!packets.isEmpty() && !headIsKeyframe());
        }
        notifyAll();
    }

    private synchronized void end(@Nullable RuntimeException problem) {
        failure = problem;
        ended = true;
        notifyAll();
    }

    @Override
    public synchronized @Nullable Packet read() {
        try {
            while (packets.isEmpty() && !ended) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        if (packets.isEmpty() && failure != null) {
            throw failure;
        }
        return packets.isEmpty() ? null : removeFirst();
    }

    /** Whether the frame that was just decoded is stale. */
    synchronized boolean isBehind() {
        return frames > staleFrames;
    }

    /** The waiting frames as a share of those that make one stale. */
    synchronized double backlog() {
        return (double) frames / staleFrames;
    }

    synchronized boolean hasNewerFrame() {
        return frames > 0;
    }

    /** How many frames were thrown away undecoded. */
    synchronized long skipped() {
        return skipped;
    }

    private boolean headIsKeyframe() {
        return packets.getFirst().stream() == videoIndex && packets.getFirst().isKeyframe();
    }

    private Packet removeFirst() {
        Packet packet = packets.removeFirst();
        count(packet, -1);
        return packet;
    }

    private void count(Packet packet, int sign) {
        bytes += (long) sign * packet.raw().size();
        if (packet.stream() == videoIndex) {
            frames += sign;
            keyframes += packet.isKeyframe() ? sign : 0;
        }
    }

    @Override
    public AVStream video() {
        return video;
    }

    @Override
    public List<AVStream> otherStreams() {
        return otherStreams;
    }

    @Override
    public ContainerMetadata metadata() {
        return metadata;
    }

    @Override
    public Rational frameRate() {
        return frameRate;
    }

    @Override
    public boolean hasKnownEnd() {
        return knownEnd;
    }

    @Override
    public OptionalDouble duration() {
        return duration;
    }

    @Override
    public long startTime() {
        return startTime;
    }

    @Override
    public double longestPause() {
        return longestPause;
    }

    @Override
    public boolean isTimedByArrival() {
        return timedByArrival;
    }

    @Override
    public void close() {
        input.abort();
        awaitReader();
        synchronized (this) {
            packets.forEach(Packet::close);
            packets.clear();
        }
        avformat_free_context(streamCopies);
        input.close();
    }

    /** An interrupt does not end the wait, because the demuxer must not be freed while the thread is still in it. */
    private void awaitReader() {
        boolean interrupted = false;
        while (reader.isAlive()) {
            try {
                reader.join();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
