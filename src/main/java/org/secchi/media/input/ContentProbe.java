package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_buffer2;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.javacpp.BytePointer;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;

/** Tells from its content whether a file is a video, for a file whose name does not say. */
public final class ContentProbe {
    /** FFmpeg itself calls a match up to this score a possible misdetection. */
    private static final int DOUBTFUL_SCORE = 25;

    private ContentProbe() {}

    public static boolean findsVideo(Address.Local file) {
        Ffmpeg.load();
        if (InputOpener.isNetworked(file) || !Files.isRegularFile(file.path()) || scoreOf(file) <= DOUBTFUL_SCORE) {
            return false;
        }
        try (PacketInput input = PacketInput.open(file, () -> false)) {
            return input.video().codecpar().width() > 0;
        } catch (SecchiException e) {
            Log.debug(String.valueOf(e.getMessage()));
            return false;
        }
    }

    private static int scoreOf(Address.Local file) {
        AVIOContext io = new AVIOContext(null);
        try (BytePointer url = new BytePointer(file.forFfmpeg(false), StandardCharsets.UTF_8)) {
            return avio_open(io, url, AVIO_FLAG_READ) < 0
                    ? 0
                    : av_probe_input_buffer2(io, new AVInputFormat(null), "", null, 0, 0);
        } finally {
            avio_close(io);
        }
    }
}
