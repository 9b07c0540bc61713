package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.SourceMetadata;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.live.TrackParameters;
import org.secchi.media.mux.Muxer;

/**
 * Copies or transcodes a source's side tracks and metadata into an output, and warns of what the output cannot hold.
 */
public final class SideTrackWriter implements AutoCloseable {
    private final ResourceStack resources = new ResourceStack();
    private final Container container;
    private final ContainerCapabilities capabilities;
    private final String outputName;
    private final boolean realTime;

    private final Map<Integer, TrackHandler> handlers = new TreeMap<>();
    private final Map<Integer, Rational> timeBases = new HashMap<>();

    /**
     * @param outputName what messages call the output
     * @param realTime whether the source or the output is live, so that a refused track leaves no second chance
     */
    public SideTrackWriter(Container container, String outputName, boolean realTime) {
        this.outputName = outputName;
        this.realTime = realTime;
        this.container = container;
        capabilities = new ContainerCapabilities(container);
    }

    /** Call before the muxer starts. */
    public void addTracks(SourceMetadata source, Muxer muxer, AVStream video) {
        Set<String> lost = new LinkedHashSet<>();
        for (SideTrack track : source.tracks()) {
            addTrack(track, muxer).ifPresent(lost::add);
        }
        ContainerMetadata metadata = source.container();
        List<String> notable = new ArrayList<>(metadata.notableItems());
        // A live session's title and comment are whatever its server makes up.
        if (!realTime) {
            notable.addAll(metadata.textItems());
        }
        if (capabilities.holdsMetadata()) {
            muxer.setMetadata(metadata, video);
        } else if (!notable.isEmpty()) {
            lost.add(cannotHold("the " + String.join(", ", notable), Optional.of(".mp4")));
        }
        lost.forEach(Log::warning);
    }

    /** Call before the muxer starts. If the track is left out, it returns the warning for that. */
    public Optional<String> addTrack(SideTrack track, Muxer muxer) {
        try {
            Optional<TrackHandler> handler = handlerFor(track, muxer);
            handler.ifPresent(found -> handlers.put(track.index(), resources.add(found, TrackHandler::close)));
            timeBases.put(track.index(), track.timeBase());
            return handler.isPresent()
                    ? Optional.empty()
                    : Optional.of(cannotHold(track.describe(), extensionThatHolds(track)));
        } catch (SecchiException e) {
            return Optional.of(e.getMessage() + ", so it is left out of " + outputName);
        }
    }

    private TrackHandler convert(SideTrack track, AVCodec encoder, Muxer muxer) {
        TrackHandler handler = new ConvertedAudio(track, encoder, container, muxer, realTime, resources);
        if (realTime && encoder.id() != track.codec()) {
            Log.warningOnce(
                    track.describe() + " is converted to " + Ffmpeg.codecName(encoder.id()) + " for " + outputName);
        }
        return handler;
    }

    private boolean canCopy(SideTrack track) {
        // The trial has no packets, which a file's MP4 can wait for.
        boolean needsTrial = track.type() == AVMEDIA_TYPE_AUDIO && (realTime || !container.isMp4());
        return capabilities.holds(track)
                && (!needsTrial
                        || SoundTrial.passes(
                                container.name(),
                                TrackParameters.audioOf(track.stream().codecpar())));
    }

    private Optional<TrackHandler> handlerFor(SideTrack track, Muxer muxer) {
        if (canCopy(track)) {
            return Optional.of(
                    capabilities.countsSamplesOf(track)
                            ? convert(track, avcodec_find_encoder(track.codec()), muxer)
                            : new TrackCopy(track, container, muxer));
        }
        if (!TrackCodecs.canDecode(track)) {
            return Optional.empty();
        }
        if (track.type() == AVMEDIA_TYPE_AUDIO && capabilities.holdsAudio()) {
            return Optional.of(convert(track, avcodec_find_encoder_by_name(capabilities.audioEncoder()), muxer));
        }
        return capabilities
                .subtitleEncoder()
                .filter(_ -> track.isText())
                .map(encoder -> new SubtitleTranscoder(track, encoder, muxer, resources));
    }

    private static Optional<String> extensionThatHolds(SideTrack track) {
        return Stream.of(".mp4", ".mkv", ".mov", ".ts")
                .filter(extension -> new ContainerCapabilities(
                                Container.at(new Address.Local(Path.of("x" + extension))))
                        .holds(track))
                .findFirst();
    }

    /** The warning for something that is left out, with the extension of a container that could hold it. */
    public String cannotHold(String what, Optional<String> alternative) {
        return outputName + " cannot hold " + what + ", so that is left out; "
                + alternative
                        .map(extension -> "a " + extension + " file can")
                        .orElse("no container that Secchi writes can, so keep the original");
    }

    /** Writes the packets, except those that start before the given time. */
    public void write(List<Packet> packets, double earliestSeconds) {
        for (Packet packet : packets) {
            TrackHandler handler = handlers.get(packet.stream());
            if (handler != null
                    && packet.raw().dts()
                                    * Objects.requireNonNull(timeBases.get(packet.stream()))
                                            .value()
                            >= earliestSeconds) {
                handler.write(packet);
            }
        }
    }

    public void finish() {
        handlers.values().forEach(TrackHandler::finish);
    }

    @Override
    public void close() {
        resources.close();
    }
}
