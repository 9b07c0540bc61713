package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_copy_props;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_move_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_image_get_linesize;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_count_planes;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.lang.foreign.MemorySegment;
import java.util.HashSet;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.AVStreamGroup;
import org.bytedeco.ffmpeg.avformat.AVStreamGroupTileGrid;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.SecchiException;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.SizeLimit;

/** Decodes the tiles of a HEIC or AVIF photo, each of which is a stream of one packet, and joins them into one frame. */
final class TileDecoder implements AutoCloseable {
    private final PacketInput input;
    private final AVStreamGroup group;
    private final AVStreamGroupTileGrid grid;
    private final AVFrame canvas;
    private final Set<Integer> placed = new HashSet<>();
    private long covered;
    private boolean delivered;

    TileDecoder(PacketInput input, AVStreamGroup group) {
        this.input = input;
        this.group = group;
        grid = group.params_tile_grid();
        SizeLimit.PICTURE.check(input.address(), grid.coded_width(), grid.coded_height());
        canvas = av_frame_alloc();
    }

    /** Ignores a packet that is not one of the tiles. */
    void send(Packet packet) {
        for (int i = 0; i < grid.nb_tiles(); i++) {
            int index = grid.offsets_idx(i);
            if (index >= 0
                    && index < group.nb_streams()
                    && group.streams(index).index() == packet.stream()
                    && placed.add(i)) {
                try (ResourceStack resources = new ResourceStack()) {
                    place(
                            decode(group.streams(index), packet, resources),
                            grid.offsets_horizontal(i),
                            grid.offsets_vertical(i));
                }
            }
        }
    }

    private AVFrame decode(AVStream tile, Packet packet, ResourceStack resources) {
        AVCodecContext decoder =
                Codecs.allocate(avcodec_find_decoder(tile.codecpar().codec_id()), resources);
        AVFrame frame = resources.add(av_frame_alloc(), owned -> av_frame_free(owned));
        avcodec_parameters_to_context(decoder, tile.codecpar());
        decoder.max_pixels(SizeLimit.PICTURE.pixels()).err_recognition(AV_EF_EXPLODE);
        if ((packet.raw().flags() & AV_PKT_FLAG_CORRUPT) != 0
                || avcodec_open2(decoder, null, (PointerPointer<?>) null) < 0
                || avcodec_send_packet(decoder, packet.raw()) < 0
                || avcodec_send_packet(decoder, null) < 0
                || avcodec_receive_frame(decoder, frame) < 0) {
            throw incomplete();
        }
        return frame;
    }

    private void place(AVFrame tile, int x, int y) {
        if (canvas.width() == 0) {
            canvas.width(grid.coded_width()).height(grid.coded_height()).format(tile.format());
            Ffmpeg.check(av_frame_get_buffer(canvas, 0), "cannot allocate the picture");
            av_frame_copy_props(canvas, tile);
        }
        int width = Math.min(tile.width(), canvas.width() - x);
        int height = Math.min(tile.height(), canvas.height() - y);
        if (tile.format() != canvas.format() || x < 0 || y < 0 || width <= 0 || height <= 0) {
            throw input.lastingFailure("its HEIF tiles do not fit together");
        }
        AVPixFmtDescriptor format = av_pix_fmt_desc_get(tile.format());
        for (int plane = 0; plane < av_pix_fmt_count_planes(tile.format()); plane++) {
            int rowsPerSample = plane == 1 || plane == 2 ? 1 << format.log2_chroma_h() : 1;
            int rows = Math.ceilDiv(height, rowsPerSample);
            MemorySegment from = NativeFrame.rows(tile, plane, rows);
            MemorySegment to = NativeFrame.rows(canvas, plane, Math.ceilDiv(canvas.height(), rowsPerSample));
            long start = (long) (y / rowsPerSample) * canvas.linesize(plane)
                    + av_image_get_linesize(tile.format(), x, plane);
            int bytes = av_image_get_linesize(tile.format(), width, plane);
            for (long row = 0; row < rows; row++) {
                MemorySegment.copy(from, row * tile.linesize(plane), to, start + row * canvas.linesize(plane), bytes);
            }
        }
        covered += (long) width * height;
    }

    /** Call after the last packet. It gives the picture once, and throws if a part of it is missing. */
    boolean receive(AVFrame into) {
        if (delivered || input.isStopped()) {
            return false;
        }
        delivered = true;
        if (placed.size() < grid.nb_tiles()
                || covered != (long) canvas.width() * canvas.height()
                || grid.width() > canvas.width()
                || grid.height() > canvas.height()) {
            throw incomplete();
        }
        av_frame_unref(into);
        av_frame_move_ref(into, canvas.width(grid.width()).height(grid.height()));
        return true;
    }

    private SecchiException incomplete() {
        return input.lastingFailure(
                "its HEIF tiles do not make a whole picture, so it is truncated, damaged or layered");
    }

    @Override
    public void close() {
        av_frame_free(canvas);
    }
}
