package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.frame.Layout;
import org.secchi.media.DecodedFrame;
import org.secchi.media.DisplayMetadata;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Orientation;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.SourceMetadata;
import org.secchi.media.ffmpeg.ArrivalTime;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.SizeLimit;

/**
 * The decoding assembly of files and cameras alike: demuxer, decoder, filters and format conversion. It drops a live
 * input's stale frames, and queues the packets of the side tracks. A {@link Source} adds the frames' times.
 */
public final class FrameReader implements AutoCloseable {
    /** Decoding starts after so many packets anyway, since a camera with intra refresh may never send a keyframe. */
    private static final int MAX_PACKETS_BEFORE_KEYFRAME = 300;

    private final ResourceStack resources = new ResourceStack();
    private final PacketInput input;

    /** The same object as {@link #input}, if that is live. */
    private final @Nullable BufferedLiveInput live;

    private final FrameRequirements requirements;

    private final boolean picture;
    private final int video;
    private final SidePacketQueue sidePackets;
    private final Decoder decoder;
    private final DecodeFilters filters;
    private final @Nullable TileDecoder tiles;
    private final @Nullable RawStreamClock rawClock;
    private final AVFrame frame;
    private final Deque<Packet> preroll = new ArrayDeque<>();
    private @Nullable FormatConverter converter;
    private int awaitKeyframe;
    private boolean started;
    private long dropped;
    private boolean ended;
    private @Nullable SecchiException failure;

    /**
     * Takes over the input, and closes it if this fails. From here on, ask {@link #input()} about it.
     *
     * @param exifOrientation how a still picture is stored, or null for a video
     */
    public FrameReader(PacketInput opened, FrameRequirements requirements, @Nullable Orientation exifOrientation) {
        this.requirements = requirements;
        live = opened.isLive() ? new BufferedLiveInput(opened) : null;
        input = resources.add(live == null ? opened : live, PacketInput::close);
        try {
            picture = exifOrientation != null;
            // A HEIF photo's rotation is in its container.
            Orientation orientation = exifOrientation == null
                    ? requirements.orientationFor(input.video())
                    : exifOrientation.equals(Orientation.NONE)
                            ? requirements.upright().orientationFor(input.video())
                            : exifOrientation;
            Demuxer file = input instanceof Demuxer recording ? recording : null;
            tiles = file == null
                    ? null
                    : file.tracks()
                            .tileGrid()
                            .map(grid -> resources.add(new TileDecoder(file, grid), TileDecoder::close))
                            .orElse(null);
            rawClock = file != null && file.isRawStream() ? new RawStreamClock(file) : null;
            video = input.video().index();
            sidePackets = resources.add(new SidePacketQueue(input, !picture && tiles == null), SidePacketQueue::close);
            decoder = resources.add(new Decoder(input, requirements.hardware()), Decoder::close);
            filters = resources.add(
                    new DecodeFilters(input.video(), orientation, SizeLimit.of(input.address()) == SizeLimit.PICTURE),
                    DecodeFilters::close);
            frame = resources.add(av_frame_alloc(), owned -> av_frame_free(owned));
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
        if (live != null) {
            // H.265 that is joined between keyframes decodes as grey.
            awaitKeyframe = MAX_PACKETS_BEFORE_KEYFRAME;
            live.start();
        }
    }

    /** The input, in a form that is safe to use while packets are being received. */
    public PacketInput input() {
        return input;
    }

    SidePacketQueue sidePackets() {
        return sidePackets;
    }

    /** The frame that was last read, until it is moved out. */
    public AVFrame frame() {
        return frame;
    }

    public Size frameSize() {
        return new Size(frame.width(), frame.height());
    }

    /** Settles the output format from the current frame, and describes the frames that will be delivered in it. */
    public SourceInfo settleFormat(Rational timeBase, OptionalDouble duration, SourceMetadata metadata) {
        closeConverter();
        converter = new FormatConverter(frame, requirements, picture);
        return new SourceInfo(
                converter.format(),
                frameSize(),
                timeBase,
                input.frameRate(),
                duration,
                input.isLive(),
                DisplayMetadata.of(
                        input.address(), input.video(), frame, filters.orientation(), requirements, converter.format()),
                metadata);
    }

    /** Moves the current frame out in the settled format, with its live status. */
    public void moveInto(DecodedFrame into) {
        into.setLiveStatus(
                ArrivalTime.of(frame), live == null ? 0 : dropped + live.skipped(), live == null ? 0 : live.backlog());
        Objects.requireNonNull(converter, "the format is not settled").convert(frame, into);
    }

    /** Takes over packets that a seek has already read, and decodes them first. */
    void addPreroll(Deque<Packet> packets) {
        preroll.addAll(packets);
    }

    /** As {@link Decoder#secondsOf}. */
    double secondsOf(long time) {
        return decoder.secondsOf(time);
    }

    /**
     * Decodes the next {@link #frame}, or returns false at the end. If the input broke off, it throws after the last
     * frame.
     */
    public boolean read() {
        while (!filters.receive(frame)) {
            if (tiles == null ? decoder.receive(frame) : ended && tiles.receive(frame)) {
                if (rawClock != null) {
                    rawClock.stamp(frame);
                }
                // As in JPEG, a photo's matrix is BT.601 at any size, unless it says otherwise.
                if (picture
                        && frame.colorspace() == AVCOL_SPC_UNSPECIFIED
                        && PixelFormats.nearestLayout(frame.format()) != Layout.RGB) {
                    frame.colorspace(AVCOL_SPC_SMPTE170M);
                }
                if (!filters.offer(frame)) {
                    return true;
                }
            } else if (!ended) {
                feed();
            } else if (!filters.drain()) {
                if (failure != null) {
                    throw failure;
                }
                return false;
            }
        }
        return true;
    }

    private void feed() {
        Packet packet = nextPacket();
        if (packet == null) {
            ended = true;
            decoder.send(null);
            sidePackets.noteEnd();
        } else if (tiles != null) {
            try (packet) {
                tiles.send(packet);
            }
        } else if (packet.stream() != video) {
            sidePackets.offer(packet);
        } else {
            try (packet) {
                sidePackets.noteVideoTime(packet);
                awaitKeyframe = packet.isKeyframe() ? 0 : Math.max(0, awaitKeyframe - 1);
                // An empty packet would be taken for the end.
                if (awaitKeyframe == 0 && packet.raw().size() > 0) {
                    decoder.send(packet);
                }
            }
        }
    }

    private @Nullable Packet nextPacket() {
        if (!preroll.isEmpty()) {
            return preroll.poll();
        }
        try {
            Packet packet = input.read();
            if (packet == null && live != null && !input.hasKnownEnd() && !input.isStopped()) {
                failure = input.failure("the sender closed the stream");
            }
            return packet;
        } catch (SecchiException e) {
            failure = e;
            return null;
        }
    }

    /** Reads past so many more frames without decoding, since a file may store audio and data after their frames. */
    void readSideFor(int frames) {
        int left = live == null && !sidePackets.tracks().isEmpty() ? frames : 0;
        while (left > 0) {
            Packet packet = nextPacket();
            if (packet == null) {
                return;
            }
            left -= packet.stream() == video ? 1 : 0;
            sidePackets.offer(packet);
        }
    }

    /**
     * Reads on for as long as the current frame is stale, and returns false at the end. The first frame to be shown
     * must be the newest, so that the stream does not start with a delay.
     */
    public boolean skipStale() {
        if (live == null) {
            return true;
        }
        // Some frames are shown however late they are, or a decoder that cannot keep up would show none.
        for (int inARow = 0;
                (started ? live.isBehind() : live.hasNewerFrame())
                        && inARow < input.frameRate().value();
                inARow++) {
            dropped++;
            if (!read()) {
                return false;
            }
        }
        if (!started) {
            started = true;
            // Frames before the first output frame do not count as dropped.
            dropped = -live.skipped();
        }
        return true;
    }

    private void closeConverter() {
        if (converter != null) {
            converter.close();
        }
        converter = null;
    }

    @Override
    public void close() {
        closeConverter();
        preroll.forEach(Packet::close);
        preroll.clear();
        resources.close();
    }
}
