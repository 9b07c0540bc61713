package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_A53_CC;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_SEI_UNREGISTERED;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_new_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_remove_side_data;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.secchi.media.encode.AlphaChannel;
import org.secchi.telemetry.Sei;

/** What a decoded frame carries beside its pixels, on its way round the enhancement to the encoder. */
public final class FrameSideData implements AutoCloseable {
    /** A colour profile and closed captions, which FFmpeg's encoders write again by themselves. */
    private static final List<Integer> PASSED_ON = List.of(AV_FRAME_DATA_ICC_PROFILE, AV_FRAME_DATA_A53_CC);

    private final AlphaChannel alpha = new AlphaChannel();
    private final List<byte[]> messages = new ArrayList<>();
    private final Map<Integer, byte[]> passedOn = new HashMap<>();

    void clear() {
        messages.clear();
        passedOn.clear();
    }

    public void take(AVFrame decoded) {
        clear();
        for (int i = 0; i < decoded.nb_side_data(); i++) {
            AVFrameSideData note = decoded.side_data(i);
            if (PASSED_ON.contains(note.type()) && !isForInk(note)) {
                passedOn.put(note.type(), bytesOf(note));
            } else if (note.type() == AV_FRAME_DATA_SEI_UNREGISTERED && Sei.isCameras(bytesOf(note))) {
                messages.add(bytesOf(note));
            }
        }
    }

    /** Such a picture has been made RGB. */
    private static boolean isForInk(AVFrameSideData note) {
        return note.type() == AV_FRAME_DATA_ICC_PROFILE
                && new String(bytesOf(note), StandardCharsets.ISO_8859_1).startsWith("CMYK", 16);
    }

    public boolean hasProfile() {
        return passedOn.containsKey(AV_FRAME_DATA_ICC_PROFILE);
    }

    private static byte[] bytesOf(AVFrameSideData note) {
        byte[] bytes = new byte[(int) note.size()];
        note.data().get(bytes);
        return bytes;
    }

    public AlphaChannel alpha() {
        return alpha;
    }

    /** The camera's own SEI messages, each with its UUID. */
    public List<byte[]> messages() {
        return messages.isEmpty() ? List.of() : List.copyOf(messages);
    }

    /** The frame is about to be encoded, and may have been before. */
    public void putInto(AVFrame frame) {
        alpha.putInto(frame);
        for (int type : PASSED_ON) {
            av_frame_remove_side_data(frame, type);
            byte[] bytes = passedOn.get(type);
            if (bytes != null) {
                av_frame_new_side_data(frame, type, bytes.length).data().put(bytes);
            }
        }
    }

    @Override
    public void close() {
        alpha.close();
    }
}
