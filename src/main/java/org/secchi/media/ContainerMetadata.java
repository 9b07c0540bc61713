package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_TIMECODE_STR_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.av_calloc;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_timecode_init_from_string;
import static org.bytedeco.ffmpeg.global.avutil.av_timecode_make_string;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVChapter;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.avutil.AVTimecode;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FfmpegOptions;

/** A recording's tags, such as its creation time and location, those of its video, and its chapters. */
public record ContainerMetadata(Map<String, String> tags, Map<String, String> videoTags, List<Chapter> chapters) {
    public static final ContainerMetadata NONE = new ContainerMetadata(Map.of(), Map.of(), List.of());

    private static final String TIMECODE = "timecode";
    private static final String LOCATION = "location";

    /** These tags describe how the input was made, and would be wrong for the output. */
    private static final Pattern OUTDATED = Pattern.compile(
            "(?i)(\\w+_brands?|minor_version|encoder|vendor_id|duration|bps|number_of_\\w+|_statistics_\\w+"
                    + "|stereo_mode|alpha_mode)(-\\w+)?");

    /**
     * MP4 has standard boxes for these tags. Any other needs QuickTime metadata keys, as phones write, which fewer
     * players show.
     */
    private static final Pattern STANDARD_IN_MP4 = Pattern.compile(
            "(?i)title|artist|album|comment|date|genre|copyright|description|creation_time|timecode|location(-\\w+)?");

    /** Times are in seconds. */
    record Chapter(double start, double end, Map<String, String> tags) {}

    public static ContainerMetadata of(AVFormatContext file, AVStream video) {
        Map<String, String> tags = tagsIn(file.metadata());
        Map<String, String> videoTags = tagsIn(video.metadata());
        videoTags.remove("handler_name");
        // Containers differ in where they keep the timecode, and an iPhone has its own name for the location.
        Stream.concat(
                        Stream.of(tags),
                        IntStream.range(0, file.nb_streams())
                                .mapToObj(i -> tagsIn(file.streams(i).metadata())))
                .flatMap(place -> Stream.ofNullable(place.remove(TIMECODE)))
                .findFirst()
                .ifPresent(timecode -> videoTags.putIfAbsent(TIMECODE, timecode));
        Optional.ofNullable(tags.get("com.apple.quicktime.location.ISO6709"))
                .ifPresent(place -> tags.putIfAbsent(LOCATION, place));
        double origin = Ffmpeg.startOf(file) / 1e6;
        List<Chapter> chapters = IntStream.range(0, file.nb_chapters())
                .mapToObj(file::chapters)
                .map(chapter -> new Chapter(
                        chapter.start() * av_q2d(chapter.time_base()) - origin,
                        chapter.end() * av_q2d(chapter.time_base()) - origin,
                        tagsIn(chapter.metadata())))
                .toList();
        return new ContainerMetadata(tags, videoTags, chapters);
    }

    public static Map<String, String> tagsIn(@Nullable AVDictionary dictionary) {
        Map<String, String> tags = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (var entry = av_dict_iterate(dictionary, null);
                !Ffmpeg.isNull(entry);
                entry = av_dict_iterate(dictionary, entry)) {
            tags.put(
                    entry.key().getString(StandardCharsets.UTF_8), entry.value().getString(StandardCharsets.UTF_8));
        }
        tags.keySet().removeIf(OUTDATED.asMatchPredicate());
        return tags;
    }

    /** The caller frees the result, or hands it to an FFmpeg structure that does. */
    public static AVDictionary dictionary(Map<String, String> tags) {
        return new FfmpegOptions(tags).dictionary();
    }

    /**
     * The metadata of the part that starts with this frame, {@code start} seconds in. If the container has no timecode,
     * the frame's own is used, unless that is zero.
     */
    public ContainerMetadata ofPart(AVFrame first, double start, double seconds, Rational frameRate) {
        Map<String, String> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        own.putAll(videoTags);
        own.computeIfPresent(TIMECODE, (_, timecode) -> advanceTimecode(timecode, start, frameRate));
        Optional.ofNullable(tagsIn(first.metadata()).get(TIMECODE))
                .filter(timecode -> !timecode.matches("[0:;]+"))
                .ifPresent(timecode -> own.putIfAbsent(TIMECODE, timecode));
        return new ContainerMetadata(
                tags,
                own,
                chapters.stream()
                        .filter(chapter -> chapter.end() > start && chapter.start() < start + seconds)
                        .map(chapter -> new Chapter(
                                Math.max(0, chapter.start() - start),
                                Math.min(seconds, chapter.end() - start),
                                chapter.tags()))
                        .toList());
    }

    private static String advanceTimecode(String timecode, double seconds, Rational frameRate) {
        try (AVTimecode clock = new AVTimecode();
                AVRational rate = av_make_q(frameRate.numerator(), frameRate.denominator());
                BytePointer text = new BytePointer(AV_TIMECODE_STR_SIZE)) {
            if (seconds == 0 || av_timecode_init_from_string(clock, rate, timecode, null) < 0) {
                return timecode;
            }
            return av_timecode_make_string(clock, text, (int) Math.round(seconds * frameRate.value()))
                    .getString()
                    .split("\0", -1)[0];
        }
    }

    public boolean hasOnlyStandardMp4Tags() {
        return tags.keySet().stream().allMatch(STANDARD_IN_MP4.asMatchPredicate());
    }

    /** The names of the items that a user would miss, for a warning. */
    public List<String> notableItems() {
        return Stream.of(
                        tags.containsKey("creation_time") ? "creation time" : "",
                        tags.containsKey(LOCATION) ? LOCATION : "",
                        videoTags.containsKey(TIMECODE) ? TIMECODE : "",
                        chapters.isEmpty() ? "" : "chapters")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The names of the tags that describe it in words. */
    public List<String> textItems() {
        return Stream.of("title", "artist", "comment", "copyright", "description")
                .filter(name -> !tags.getOrDefault(name, "").isBlank())
                .toList();
    }

    /** The output context takes over the dictionaries and the chapters. */
    public void writeTo(AVFormatContext output, AVStream video) {
        output.metadata(dictionary(tags));
        video.metadata(dictionary(videoTags));
        PointerPointer<AVChapter> list = new PointerPointer<>(av_calloc(chapters.size() + 1L, Long.BYTES));
        for (int i = 0; i < chapters.size(); i++) {
            AVChapter chapter = new AVChapter(av_mallocz(Pointer.sizeof(AVChapter.class)));
            new Rational(1, 1000).storeIn(chapter.time_base());
            chapter.id(i + 1)
                    .start(Math.round(1000 * chapters.get(i).start()))
                    .end(Math.round(1000 * chapters.get(i).end()))
                    .metadata(dictionary(chapters.get(i).tags()));
            list.put(i, chapter);
        }
        output.chapters(list).nb_chapters(chapters.size());
    }
}
