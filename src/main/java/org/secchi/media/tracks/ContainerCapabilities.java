package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.secchi.media.Container;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Ffmpeg;

/** What a container has room for beside its video, and what to convert the rest to. */
record ContainerCapabilities(Container container) {
    private static final Set<String> MP4_AUDIO = Set.of("aac", "mp3", "ac3", "eac3", "alac", "opus", "flac");

    /** The subtitles that each container holds, with its usual kind of text first. */
    private static final Map<String, List<String>> SUBTITLES = Map.of(
            "mp4", List.of("mov_text"),
            "mov", List.of("mov_text"),
            "ipod", List.of("mov_text"),
            "matroska", List.of("subrip", "ass", "webvtt", "hdmv_pgs_subtitle", "dvd_subtitle", "dvb_subtitle"),
            "webm", List.of("webvtt"),
            "mpegts", List.of("dvb_subtitle", "dvb_teletext"));

    /** Whether the track can be copied as it is, and still be played. */
    boolean holds(SideTrack track) {
        String codec = Ffmpeg.codecName(track.codec());
        return switch (track.type()) {
            case AVMEDIA_TYPE_AUDIO ->
                holdsAudio()
                        && container.holds(track.codec())
                        && playsAudio(codec, track.stream().codecpar().sample_rate());
            case AVMEDIA_TYPE_SUBTITLE ->
                SUBTITLES.getOrDefault(container.name(), List.of()).contains(codec);
            case AVMEDIA_TYPE_DATA ->
                container.is("mpegts")
                        ? Set.of("klv", "timed_id3").contains(codec)
                        : (container.is("mp4") || container.is("mov"))
                                && track.tag().equals("gpmd");
            case AVMEDIA_TYPE_ATTACHMENT -> container.is("matroska");
            default -> false;
        };
    }

    /** FFmpeg has a codec tag for more audio codecs than it will write, or than any player takes. */
    private boolean playsAudio(String codec, int sampleRate) {
        return switch (container.name()) {
            case "mp4", "ipod" -> MP4_AUDIO.contains(codec) && (!codec.equals("mp3") || sampleRate >= 16_000);
            case "mov" -> !Set.of("opus", "flac", "truehd", "vorbis").contains(codec);
            case "flv" -> codec.equals("aac");
            default -> true;
        };
    }

    /** Whether it would time the track by counting its samples, so that a gap must be filled. */
    boolean countsSamplesOf(SideTrack track) {
        return (container.is("mov") || container.is("avi"))
                && Ffmpeg.codecName(track.codec()).startsWith("pcm_");
    }

    boolean holdsAudio() {
        return !container.is("rtp")
                && !container.is(Container.PICTURE)
                && container.format().audio_codec() != AV_CODEC_ID_NONE;
    }

    /** The encoder for audio that the container cannot hold as it is. */
    String audioEncoder() {
        if (container.is("matroska")) {
            return "flac";
        }
        return container.holds(AV_CODEC_ID_AAC)
                ? "aac"
                : container.is("webm")
                        ? "libopus"
                        : avcodec_find_encoder(container.format().audio_codec())
                                .name()
                                .getString();
    }

    /** The encoder for text subtitles that the container cannot hold as they are. */
    Optional<String> subtitleEncoder() {
        return Optional.ofNullable(SUBTITLES.get(container.name()))
                .filter(_ -> !container.is("mpegts"))
                .map(List::getFirst);
    }

    /** Whether it has a place for tags, a timecode and chapters. */
    boolean holdsMetadata() {
        return container.isMp4() || container.is("matroska") || container.is("webm");
    }
}
