package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DOVI_CONF;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FRAME_CROPPING;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SPHERICAL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_STEREO3D;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_MULTILAYER;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_STEREO3D;
import static org.bytedeco.ffmpeg.global.avutil.AV_SPHERICAL_EQUIRECTANGULAR_TILE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SPHERICAL_RECTILINEAR;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_2D;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_SIDEBYSIDE;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_TOPBOTTOM;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.StreamSideData;

/**
 * What a file tells a player about its video beyond {@link DisplayMetadata}: that it is a sphere, a stereo pair, or has
 * overscan. An output gets the tags that its container has room for.
 *
 * @param unread names for a warning, of what no output gets
 */
public record ViewingTags(List<Tag> tags, List<String> unread) {
    public static final ViewingTags NONE = new ViewingTags(List.of(), List.of());

    private static final List<String> MP4_AND_MKV = List.of("mp4", "matroska", "webm");

    /** One entry of FFmpeg's side data, with the muxers that write it. */
    record Tag(String name, int type, ByteBuffer content, List<String> muxers) {}

    /** {@code turned} says whether the pixels have been rotated or flipped. */
    static ViewingTags of(
            Address address, AVStream video, AVFrame first, boolean turned, FrameRequirements requirements) {
        boolean scaled = requirements.size() != null;
        boolean moved = turned || !Crop.toApply(video).equals(Crop.NONE);
        List<Tag> tags = new ArrayList<>();
        StreamSideData.get(video, AV_PKT_DATA_SPHERICAL)
                .filter(sphere -> sphere.getInt(0) != AV_SPHERICAL_RECTILINEAR)
                .ifPresent(sphere -> tags.add(new Tag(
                        "the 360-degree projection",
                        AV_PKT_DATA_SPHERICAL,
                        sphere,
                        moved || sphere.getInt(0) > AV_SPHERICAL_EQUIRECTANGULAR_TILE ? List.of() : MP4_AND_MKV)));
        // H.264 and H.265 may say it in the stream itself.
        StreamSideData.get(video, AV_PKT_DATA_STEREO3D)
                .or(() -> StreamSideData.get(first, AV_FRAME_DATA_STEREO3D))
                .filter(stereo -> stereo.getInt(0) != AV_STEREO3D_2D)
                .ifPresent(stereo -> tags.add(new Tag(
                        "the stereo layout",
                        AV_PKT_DATA_STEREO3D,
                        stereo,
                        moved ? List.of() : muxersOfStereo(stereo))));
        StreamSideData.get(video, AV_PKT_DATA_FRAME_CROPPING)
                .filter(_ -> Crop.isOverscan(video))
                .ifPresent(edges -> tags.add(new Tag(
                        "the clean aperture, a crop of the edges",
                        AV_PKT_DATA_FRAME_CROPPING,
                        edges,
                        turned || scaled ? List.of() : List.of("mp4", "mov"))));
        List<String> unread = unreadIn(address, video);
        if ((scaled || !requirements.takesRotation()) && isTilted(DisplayMetadata.matrixOf(video))) {
            unread.add("the rotation by an angle other than a right one");
        }
        return new ViewingTags(tags, unread);
    }

    private static boolean isTilted(List<Integer> matrix) {
        // The numbers have 16 binary places, so this is about a degree.
        return !matrix.isEmpty() && Math.min(Math.abs((long) matrix.get(0)), Math.abs((long) matrix.get(1))) > 1000;
    }

    private static List<String> muxersOfStereo(ByteBuffer stereo) {
        boolean rightEyeFirst = stereo.getInt(Integer.BYTES) != 0;
        return switch (stereo.getInt(0)) {
            case AV_STEREO3D_SIDEBYSIDE, AV_STEREO3D_TOPBOTTOM -> rightEyeFirst ? List.of("matroska") : MP4_AND_MKV;
            // Enhancing and encoding blend the eyes of layouts that alternate by pixel or by frame.
            default -> List.of();
        };
    }

    private static List<String> unreadIn(Address address, AVStream video) {
        List<String> names = new ArrayList<>();
        if (StreamSideData.get(video, AV_PKT_DATA_DOVI_CONF).isPresent()) {
            names.add("the Dolby Vision data");
        }
        if ((video.disposition() & AV_DISPOSITION_MULTILAYER) != 0) {
            names.add("the video's further layers, such as a stereo pair's second eye");
        }
        AVDictionaryEntry alpha = av_dict_get(video.metadata(), "alpha_mode", null, 0);
        if (!Ffmpeg.isNull(alpha) && alpha.value().getString().equals("1")) {
            names.add("the transparency");
        }
        if (address instanceof Address.Local file && !file.isPicture()) {
            names.addAll(Mp4Extras.in(file.path()));
        }
        return names;
    }

    /**
     * Puts the tags into the stream. For each thing that is left out, it passes on its name and the extension of a
     * container that could hold it.
     */
    public void writeTo(AVStream video, Container container, BiConsumer<String, Optional<String>> leftOut) {
        for (Tag tag : tags) {
            if (tag.muxers().contains(container.name())) {
                StreamSideData.put(video, tag.type(), tag.content());
            } else {
                leftOut.accept(
                        tag.name(),
                        tag.muxers().stream().findFirst().map(name -> name.equals("mp4") ? ".mp4" : ".mkv"));
            }
        }
        if (!unread.isEmpty()) {
            leftOut.accept(String.join(", nor ", unread), Optional.empty());
        }
    }
}
