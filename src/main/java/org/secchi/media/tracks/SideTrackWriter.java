package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.Log;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.SourceMetadata;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.mux.Muxer;

/**
 * Copies or transcodes a source's side tracks and metadata into an output, and warns of what the output cannot hold.
 */
public final class SideTrackWriter implements AutoCloseable {
    private final ResourceStack resources = new ResourceStack();
    private final Container container;
    private final ContainerCapabilities capabilities;

    private final Map<Integer, TrackHandler> handlers = new TreeMap<>();
    private final Map<Integer, Rational> timeBases = new HashMap<>();

    public SideTrackWriter(Container container) {
        this.container = container;
        capabilities = new ContainerCapabilities(container);
    }

    /** Call before the muxer starts. */
    public void addTracks(SourceMetadata source, Muxer muxer, AVStream video) {
        Set<String> lost = new LinkedHashSet<>();
        for (SideTrack track : source.tracks()) {
            Optional<TrackHandler> handler = handlerFor(track, muxer);
            handler.ifPresent(found -> handlers.put(track.index(), resources.add(found, TrackHandler::close)));
            timeBases.put(track.index(), track.timeBase());
            if (handler.isEmpty()) {
                lost.add(cannotHold(track.describe(), extensionThatHolds(track)));
            }
        }
        ContainerMetadata metadata = source.container();
        if (capabilities.holdsMetadata()) {
            muxer.setMetadata(metadata, video);
        } else if (!metadata.notableItems().isEmpty()) {
            lost.add(cannotHold("the " + String.join(", ", metadata.notableItems()), Optional.of(".mp4")));
        }
        lost.forEach(Log::warning);
    }

    private Optional<TrackHandler> handlerFor(SideTrack track, Muxer muxer) {
        if (capabilities.holds(track) && capabilities.countsSamplesOf(track)) {
            return Optional.of(
                    new AudioTranscoder(track, avcodec_find_encoder(track.codec()), container, muxer, resources));
        }
        if (capabilities.holds(track)) {
            return Optional.of(new TrackCopy(track, container, muxer));
        }
        if (!TrackCodecs.canDecode(track)) {
            return Optional.empty();
        }
        if (track.type() == AVMEDIA_TYPE_AUDIO && capabilities.holdsAudio()) {
            return Optional.of(new AudioTranscoder(
                    track, avcodec_find_encoder_by_name(capabilities.audioEncoder()), container, muxer, resources));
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
        return container.address() + " cannot hold " + what + ", so that is left out; "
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
