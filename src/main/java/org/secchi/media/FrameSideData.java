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
import org.secchi.media.ffmpeg.AlphaChannel;
import org.secchi.telemetry.Sei;

/** What a decoded frame carries beside its pixels. It bypasses the enhancement and goes to the encoder. */
public final class FrameSideData implements AutoCloseable {
    /** A colour profile and closed captions, which FFmpeg's encoders write again by themselves. */
    private static final List<Integer> FORWARDED = List.of(AV_FRAME_DATA_ICC_PROFILE, AV_FRAME_DATA_A53_CC);

    private final AlphaChannel alpha = new AlphaChannel();
    private final List<byte[]> cameraMessages = new ArrayList<>();
    private final Map<Integer, byte[]> forwarded = new HashMap<>();

    void clear() {
        cameraMessages.clear();
        forwarded.clear();
    }

    public void readFrom(AVFrame decoded) {
        clear();
        for (int i = 0; i < decoded.nb_side_data(); i++) {
            AVFrameSideData entry = decoded.side_data(i);
            if (FORWARDED.contains(entry.type()) && !isCmykProfile(entry)) {
                forwarded.put(entry.type(), bytesOf(entry));
            } else if (entry.type() == AV_FRAME_DATA_SEI_UNREGISTERED && Sei.isFromCamera(bytesOf(entry))) {
                cameraMessages.add(bytesOf(entry));
            }
        }
    }

    /** A CMYK picture has been converted to RGB, so its profile no longer applies. */
    private static boolean isCmykProfile(AVFrameSideData entry) {
        return entry.type() == AV_FRAME_DATA_ICC_PROFILE
                && new String(bytesOf(entry), StandardCharsets.ISO_8859_1).startsWith("CMYK", 16);
    }

    public boolean hasCaptions() {
        return forwarded.containsKey(AV_FRAME_DATA_A53_CC);
    }

    public boolean hasIccProfile() {
        return forwarded.containsKey(AV_FRAME_DATA_ICC_PROFILE);
    }

    private static byte[] bytesOf(AVFrameSideData entry) {
        byte[] bytes = new byte[(int) entry.size()];
        entry.data().get(bytes);
        return bytes;
    }

    public AlphaChannel alpha() {
        return alpha;
    }

    /** The camera's own SEI messages, each with its UUID. */
    public List<byte[]> cameraMessages() {
        return cameraMessages.isEmpty() ? List.of() : List.copyOf(cameraMessages);
    }

    /**
     * Attaches the side data to a frame that is about to be encoded, in place of any from an earlier use of its buffer.
     */
    public void putInto(AVFrame frame) {
        alpha.putInto(frame);
        for (int type : FORWARDED) {
            av_frame_remove_side_data(frame, type);
            byte[] bytes = forwarded.get(type);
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
