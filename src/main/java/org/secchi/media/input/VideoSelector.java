package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_TIMED_THUMBNAILS;
import static org.bytedeco.ffmpeg.global.avformat.AV_STREAM_GROUP_PARAMS_TILE_GRID;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_DICT_IGNORE_SUFFIX;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_parse_time;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.AVStreamGroup;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.media.ffmpeg.Ffmpeg;

/** Chooses a file's main video. FFmpeg's own choice may fall on a thumbnail track, or on one tile of a photo. */
final class VideoSelector {
    private static final int NEVER_MAIN = AV_DISPOSITION_ATTACHED_PIC | AV_DISPOSITION_TIMED_THUMBNAILS;

    /** A track with less than this share of another's frames, or of its pixels, is a preview of that one. */
    private static final double PREVIEW_SHARE = 1 / 5.0;

    private VideoSelector() {}

    /** The stream's index, or -1 if the file has no video. For a tiled photo it is the first tile. */
    static int choose(AVFormatContext file) {
        Optional<AVStreamGroup> grid = tileGridOf(file);
        if (grid.isPresent()) {
            return grid.get().streams(0).index();
        }
        List<AVStream> videos = streamsOf(file)
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO && !has(stream, NEVER_MAIN))
                .toList();
        int usual = av_find_best_stream(file, AVMEDIA_TYPE_VIDEO, -1, -1, (PointerPointer<?>) null, 0);
        return videos.stream()
                .max(Comparator.comparing((AVStream stream) -> pixelsOf(stream) > 0)
                        .thenComparing(stream -> videos.stream().noneMatch(other -> isPreview(stream, other)))
                        .thenComparing(stream -> has(stream, AV_DISPOSITION_DEFAULT))
                        .thenComparingDouble(VideoSelector::pixelsOf)
                        .thenComparing(stream -> stream.index() == usual))
                .map(AVStream::index)
                .orElse(-1);
    }

    /** The tiles of a HEIC's or AVIF's main picture, if it is made of tiles. */
    static Optional<AVStreamGroup> tileGridOf(AVFormatContext file) {
        boolean hasVideo = streamsOf(file)
                .anyMatch(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO && stream.nb_frames() > 1);
        return IntStream.range(0, hasVideo ? 0 : file.nb_stream_groups())
                .mapToObj(file::stream_groups)
                .filter(group -> group.type() == AV_STREAM_GROUP_PARAMS_TILE_GRID
                        && (group.disposition() & AV_DISPOSITION_DEFAULT) != 0
                        && group.nb_streams() > 0)
                .findFirst();
    }

    private static Stream<AVStream> streamsOf(AVFormatContext file) {
        return IntStream.range(0, file.nb_streams()).mapToObj(file::streams);
    }

    private static boolean isPreview(AVStream stream, AVStream other) {
        double frames = framesOf(stream) / framesOf(other);
        boolean stills = isStillCodec(stream) && !isStillCodec(other);
        return frames < PREVIEW_SHARE
                || (framesOf(stream) == 1 && framesOf(other) > 1)
                || (Double.isNaN(frames) && stills)
                || (frames <= 1 / PREVIEW_SHARE
                        && framesOf(stream) > 1
                        && pixelsOf(stream) < PREVIEW_SHARE * pixelsOf(other));
    }

    /** Counted or estimated, or NaN. Matroska gives a track's length only in a tag. */
    private static double framesOf(AVStream stream) {
        if (stream.nb_frames() > 0) {
            return stream.nb_frames();
        }
        double seconds = stream.duration() > 0 ? stream.duration() * av_q2d(stream.time_base()) : Double.NaN;
        AVDictionaryEntry tag = av_dict_get(stream.metadata(), "DURATION", null, AV_DICT_IGNORE_SUFFIX);
        long[] microseconds = {0};
        if (!Ffmpeg.isNull(tag) && av_parse_time(microseconds, tag.value(), 1) >= 0) {
            seconds = microseconds[0] / 1e6;
        }
        double rate = av_q2d(stream.avg_frame_rate().num() > 0 ? stream.avg_frame_rate() : stream.r_frame_rate());
        return Math.max(1, Math.rint(seconds * rate));
    }

    private static boolean isStillCodec(AVStream stream) {
        return Ffmpeg.codecName(stream.codecpar().codec_id()).matches("mjpeg|png|bmp|gif|webp");
    }

    private static double pixelsOf(AVStream stream) {
        return (double) stream.codecpar().width() * stream.codecpar().height();
    }

    private static boolean has(AVStream stream, int disposition) {
        return (stream.disposition() & disposition) != 0;
    }
}
