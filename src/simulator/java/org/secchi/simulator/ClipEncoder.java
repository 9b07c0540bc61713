package org.secchi.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Pipes packed RGB frames to the system's ffmpeg, which writes them as H.264 in limited-range BT.709. */
final class ClipEncoder implements AutoCloseable {
    static final int FRAMES_PER_SECOND = 30;

    private static final int KEYFRAME_INTERVAL = 2 * FRAMES_PER_SECOND;

    private final Path file;
    private final Process ffmpeg;
    private final OutputStream frames;

    ClipEncoder(Path file, int width, int height, int rateFactor) throws IOException {
        this.file = file;
        List<String> command =
                new ArrayList<>(List.of(commandLine(width, height, rateFactor).split("\\s+")));
        command.add(file.toAbsolutePath().toString());
        ffmpeg = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        frames = ffmpeg.getOutputStream();
    }

    void write(byte[] rgb) throws IOException {
        frames.write(rgb);
    }

    @Override
    public void close() throws IOException {
        frames.close();
        if (ffmpeg.onExit().join().exitValue() != 0) {
            throw new IOException("ffmpeg could not write " + file);
        }
    }

    /**
     * The thread count is fixed because x264's output depends on it. A low ipratio keeps keyframes from pulsing once
     * the contrast is stretched.
     */
    private static String commandLine(int width, int height, int rateFactor) {
        return """
                ffmpeg -v error -y -f rawvideo -pixel_format rgb24 -video_size %sx%s -framerate %s -i -
                -vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_int,\
                format=yuv420p,setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709
                -c:v libx264 -preset slow -threads 2 -crf %s -g %s -x264-params ipratio=1.1:chroma-qp-offset=-3
                -movflags +faststart
                """.formatted(width, height, FRAMES_PER_SECOND, rateFactor, KEYFRAME_INTERVAL);
    }
}
