package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_new;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_remove;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.AVStreamGroupTileGrid;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.javacpp.BytePointer;

/** Reads and writes the side data of a stream, which holds the container's notes on how to show it. */
public final class StreamSideData {
    private StreamSideData() {}

    /** A copy of the entry, in this machine's byte order. */
    public static Optional<ByteBuffer> get(AVStream stream, int type) {
        AVCodecParameters codec = stream.codecpar();
        AVPacketSideData entry = av_packet_side_data_get(codec.coded_side_data(), codec.nb_coded_side_data(), type);
        return Ffmpeg.isNull(entry) ? Optional.empty() : Optional.of(copyOf(entry.data(), entry.size()));
    }

    /** The same for a frame, whose types have numbers of their own. */
    public static Optional<ByteBuffer> get(AVFrame frame, int type) {
        AVFrameSideData entry = av_frame_get_side_data(frame, type);
        return Ffmpeg.isNull(entry) ? Optional.empty() : Optional.of(copyOf(entry.data(), entry.size()));
    }

    private static ByteBuffer copyOf(BytePointer data, long size) {
        byte[] bytes = new byte[(int) size];
        data.get(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    /** Adds the entry, in place of any of its type. */
    public static void put(AVStream stream, int type, ByteBuffer content) {
        AVCodecParameters codec = stream.codecpar();
        AVPacketSideData list = new AVPacketSideData(codec.coded_side_data());
        int[] count = {codec.nb_coded_side_data()};
        AVPacketSideData added = av_packet_side_data_new(list, count, type, content.limit(), 0);
        codec.coded_side_data(list).nb_coded_side_data(count[0]);
        added.data().capacity(content.limit()).asByteBuffer().put(0, content, 0, content.limit());
    }

    public static void remove(AVStream stream, int type) {
        AVCodecParameters codec = stream.codecpar();
        int[] count = {codec.nb_coded_side_data()};
        av_packet_side_data_remove(codec.coded_side_data(), count, type);
        codec.nb_coded_side_data(count[0]);
    }

    /** Copies all of the grid's entries. */
    public static void copy(AVStreamGroupTileGrid grid, AVStream tile) {
        for (int i = 0; i < grid.nb_coded_side_data(); i++) {
            AVPacketSideData entry = grid.coded_side_data().getPointer(i);
            put(tile, entry.type(), copyOf(entry.data(), entry.size()));
        }
    }
}
