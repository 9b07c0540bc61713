package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.AVStreamGroup;
import org.bytedeco.ffmpeg.avformat.AVStreamGroupTileGrid;
import org.secchi.media.Address;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.StreamSideData;
import org.secchi.media.photo.PhotoMetadata;

/** What an input has beside its main video: side tracks, or the other tiles of a photo. */
public final class InputTracks {
    private final Address address;
    private final AVFormatContext context;
    private final AVStream video;
    private final int declaredStreams;

    InputTracks(Address address, AVFormatContext context, AVStream video) {
        this.address = address;
        this.context = context;
        this.video = video;
        declaredStreams = context.nb_streams();
        tileGrid().ifPresent(grid -> describeWhole(grid.params_tile_grid()));
    }

    List<AVStream> otherStreams() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .filter(stream -> stream.index() != video.index() && !isEmptyOrMetadata(new SideTrack(stream)))
                .toList();
    }

    /** The tiles that make up the picture of a HEIC or AVIF. The video is then the first of them. */
    public Optional<AVStreamGroup> tileGrid() {
        return VideoSelector.tileGridOf(context);
    }

    /** Gives the first tile the photo's rotation, crop and colour profile, so that it can stand for the whole. */
    private void describeWhole(AVStreamGroupTileGrid grid) {
        StreamSideData.copy(grid, video);
        if (address instanceof Address.Local(Path path)) {
            PhotoMetadata.of(path).crop(grid.width(), grid.height()).storeIn(video);
        }
    }

    /** The track of a packet that none of {@link #otherStreams} accounted for, unless it only holds metadata. */
    public Optional<SideTrack> lateTrack(int stream) {
        return Optional.of(new SideTrack(context.streams(stream)))
                .filter(track -> stream >= declaredStreams || track.type() != AVMEDIA_TYPE_DATA);
    }

    /** MP4 keeps its timecode and its chapters in tracks. A transport stream may declare tracks that come late or never. */
    private boolean isEmptyOrMetadata(SideTrack track) {
        AVCodecParameters codec = track.stream().codecpar();
        return switch (track.type()) {
            case AVMEDIA_TYPE_AUDIO ->
                codec.sample_rate() <= 0 || codec.ch_layout().nb_channels() <= 0;
            case AVMEDIA_TYPE_VIDEO ->
                codec.width() <= 0 && context.iformat().name().getString().equals("mpegts");
            case AVMEDIA_TYPE_DATA ->
                track.tag().equals("tmcd")
                        || (context.nb_chapters() > 0 && track.tag().matches("text|tx3g"));
            default -> false;
        };
    }
}
