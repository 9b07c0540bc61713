package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Ten seconds of coded video whose top shows each frame's number as 12 black or white bars, and then 4 fixed ones.
 *
 * @param frames each one's NAL units, without start codes
 */
public record CounterClip(boolean h265, List<List<byte[]>> frames) {
    public static final int FRAMES = 300;
    public static final int BARS = 16;

    /** What {@link #read} gives for a NO SIGNAL frame, and for any other without a number. */
    public static final int SLATE = -1;

    public static final int GARBLED = -2;

    /** Makes a frame into the row of grey levels that {@link #read} takes. */
    public static final String READER = "crop=iw:ih/16:0:0,scale=16:1:flags=area,format=gray";

    private static final Map<String, CounterClip> MADE = new ConcurrentHashMap<>();

    public static CounterClip h264() {
        return of(320, 180, "libx264");
    }

    /** The encoder's name may be followed by more of FFmpeg's options. */
    public static CounterClip of(int width, int height, String encoder) {
        return of(Needs.clip("reef-green.mp4"), width, height, encoder);
    }

    public static CounterClip of(Path footage, int width, int height, String encoder) {
        Needs.ffmpeg();
        return MADE.computeIfAbsent(
                footage + " " + width + " " + encoder, _ -> encode(footage, width, height, encoder));
    }

    private static CounterClip encode(Path footage, int width, int height, String encoder) {
        boolean h265 = encoder.startsWith("libx265");
        String filter =
                ("[0]settb=1/30,setpts=N,scale=%1$d:%2$d[scene];color=s=16x2:r=30,geq=lum='if(if(lt(X,12),bitand(N,pow(2,X)),mod(X,2)),235,16)':cb=128:cr=128,"
                                + "scale=%1$d:%2$d/8:flags=neighbor[bars];[scene][bars]overlay")
                        .formatted(width, height);
        List<String> command = new ArrayList<>(List.of(
                "ffmpeg", "-v", "error", "-stream_loop", "-1", "-i", footage.toString(), "-filter_complex", filter));
        command.addAll(List.of(("-an -r 30 -frames:v " + FRAMES
                        + " -pix_fmt yuv420p -preset ultrafast -tune zerolatency -g 30 -c:v " + encoder
                        + (h265
                                ? " -x265-params log-level=none:open-gop=0 -bsf:v hevc_metadata=aud=insert -f hevc -"
                                : " -bsf:v h264_metadata=aud=insert -f h264 -"))
                .split(" ")));
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            CounterClip clip =
                    new CounterClip(h265, split(process.getInputStream().readAllBytes(), h265));
            assertThat(clip.frames).hasSize(FRAMES);
            return clip;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<List<byte[]>> split(byte[] stream, boolean h265) {
        List<List<byte[]>> frames = new ArrayList<>();
        for (String unit : new String(stream, StandardCharsets.ISO_8859_1).split("\0?\0\0\1")) {
            if (!unit.isEmpty() && unit.charAt(0) == (h265 ? 0x46 : 0x09)) {
                frames.add(new ArrayList<>());
            } else if (!unit.isEmpty()) {
                frames.getLast().add(unit.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return frames;
    }

    /** The same without its first second and its SEI, as a camera with intra refresh is when it is joined late. */
    public CounterClip joinedLate() {
        return new CounterClip(
                h265,
                IntStream.range(0, FRAMES)
                        .mapToObj(frame -> frames.get(30 + frame % (FRAMES - 30)).stream()
                                .filter(unit -> h265 ? unit[0] != 39 << 1 : unit[0] != 6)
                                .toList())
                        .toList());
    }

    /** One frame with start codes. */
    public byte[] bytes(int frame) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (byte[] unit : frames.get(frame)) {
            bytes.writeBytes(new byte[] {0, 0, 0, 1});
            bytes.writeBytes(unit);
        }
        return bytes.toByteArray();
    }

    public Path writeTo(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int frame = 0; frame < FRAMES; frame++) {
                out.write(bytes(frame));
            }
        }
        return file;
    }

    public static int read(byte[] levels, int offset) {
        int[] bars =
                IntStream.range(0, BARS).map(bar -> levels[offset + bar] & 0xFF).toArray();
        if (IntStream.of(bars).allMatch(level -> Math.abs(level - 24) < 12)) {
            return SLATE;
        }
        if (Math.min(bars[13], bars[15]) - Math.max(bars[12], bars[14]) < 60) {
            return GARBLED;
        }
        return IntStream.range(0, 12)
                .map(bit -> 2 * bars[bit] > bars[12] + bars[13] ? 1 << bit : 0)
                .sum();
    }

    /** The numbers in FFmpeg's output for {@link #READER}. */
    public static List<Integer> readAll(byte[] levels) {
        return IntStream.range(0, levels.length / BARS)
                .mapToObj(frame -> read(levels, frame * BARS))
                .toList();
    }

    /** How many frames are missing between the first and the last of these. */
    public static int missing(List<Integer> numbers) {
        return IntStream.range(1, numbers.size())
                .map(i -> Math.floorMod(numbers.get(i) - numbers.get(i - 1) - 1, FRAMES))
                .sum();
    }
}
