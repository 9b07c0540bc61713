package org.secchi.media;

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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Takes all that a recording holds beside its picture into an output, and names what must stay behind. */
final class Cargo implements AutoCloseable {
    private final Resources resources = new Resources();
    private final Container container;
    private final Hold hold;
    private final Consumer<String> warnings;
    private final Map<Integer, Carrier> carriers = new TreeMap<>();
    private final Map<Integer, Rational> timeBases = new HashMap<>();

    Cargo(Container container, Consumer<String> warnings) {
        this.container = container;
        hold = new Hold(container);
        this.warnings = warnings;
    }

    /** Call before the muxer starts. */
    void load(Extras extras, Muxer muxer, AVStream video) {
        Set<String> lost = new LinkedHashSet<>();
        for (SideTrack track : extras.tracks()) {
            Optional<Carrier> carrier = carrierFor(track, muxer);
            carrier.ifPresent(found -> carriers.put(track.index(), resources.add(found, Carrier::close)));
            timeBases.put(track.index(), track.timeBase());
            if (carrier.isEmpty()) {
                lost.add(cannotHold(track.describe(), homeOf(track)));
            }
        }
        Labels labels = extras.labels();
        if (hold.holdsLabels()) {
            muxer.label(labels, video);
        } else if (!labels.named().isEmpty()) {
            lost.add(cannotHold("the " + String.join(", ", labels.named()), Optional.of(".mp4")));
        }
        lost.forEach(warnings);
    }

    private Optional<Carrier> carrierFor(SideTrack track, Muxer muxer) {
        if (hold.holds(track) && hold.countsSamplesOf(track)) {
            return Optional.of(
                    new SoundConversion(track, avcodec_find_encoder(track.codec()), container, muxer, resources));
        }
        if (hold.holds(track)) {
            return Optional.of(new TrackCopy(track, container, muxer));
        }
        if (!Codecs.decodes(track)) {
            return Optional.empty();
        }
        if (track.type() == AVMEDIA_TYPE_AUDIO && hold.holdsSound()) {
            return Optional.of(new SoundConversion(
                    track, avcodec_find_encoder_by_name(hold.soundEncoder()), container, muxer, resources));
        }
        return hold.subtitleEncoder()
                .filter(_ -> track.isText())
                .map(encoder -> new SubtitleConversion(track, encoder, muxer, resources));
    }

    private static Optional<String> homeOf(SideTrack track) {
        return Stream.of(".mp4", ".mkv", ".mov", ".ts")
                .filter(extension -> new Hold(Container.at(new Address.Local(Path.of("x" + extension)))).holds(track))
                .findFirst();
    }

    String cannotHold(String what, Optional<String> home) {
        return container.address() + " cannot hold " + what + ", so that is left out; "
                + home.map(extension -> "a " + extension + " file can")
                        .orElse("no container that Secchi writes can, so keep the original");
    }

    /** Writes the packets, but for those that start before the given time. */
    void write(List<Packet> packets, double earliestSeconds) {
        for (Packet packet : packets) {
            Carrier carrier = carriers.get(packet.stream());
            if (carrier != null
                    && packet.raw().dts()
                                    * Objects.requireNonNull(timeBases.get(packet.stream()))
                                            .value()
                            >= earliestSeconds) {
                carrier.write(packet);
            }
        }
    }

    void finish() {
        carriers.values().forEach(Carrier::finish);
    }

    @Override
    public void close() {
        resources.close();
    }
}
