package org.secchi.media.encode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_find_type_by_name;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.frame.Format;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.decode.ReadOptions;
import org.secchi.media.decode.StreamSource;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;
import org.secchi.media.ffmpeg.HardwareFrames;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.NalSyntax;
import org.secchi.testing.CapturedLog;
import org.secchi.testing.Needs;

class EncoderFactoryTest {
    @AutoClose
    private final CapturedLog log = new CapturedLog();

    @BeforeEach
    void startANewRun() {
        Hardware.forgetLogged();
    }

    private static final Format FORMAT = Format.ofUsualVideo(320, 180);
    private static final SourceInfo LIVE = SourceInfo.generated(FORMAT, new Rational(30, 1));

    private static OutputTarget target(String file, String codec, String preset, Hardware hardware) {
        return new OutputTarget(
                new Address.Local(Path.of(file)), new EncoderSettings(codec, preset, null, null, null, 8, hardware));
    }

    @ParameterizedTest
    @CsvSource({"libx264,8", "libx265,8", "libx264,10"})
    void aWorkingEncoderPassesTheProbe(String name, int bits) {
        Ffmpeg.load();
        assertThatCode(() -> EncoderProbe.run(name, FORMAT, bits)).doesNotThrowAnyException();
    }

    private static Encoder x264With(OutputTarget target, String option, String value) {
        Map<String, String> options = new HashMap<>(EncoderOptions.of(target, LIVE));
        options.put(option, value);
        return new Encoder(target, LIVE, options);
    }

    @Test
    void anEncoderThatNeverTellsItsParameterSetsFailsTheProbe() {
        OutputTarget target =
                OutputTarget.broadcast(new EncoderSettings("libx264", null, null, null, null, 8, Hardware.OFF));
        try (Encoder encoder = x264With(target, "x264-params", "repeat-headers=0")) {
            assertThatThrownBy(() -> EncoderProbe.run("libx264", encoder, FORMAT))
                    .hasMessage("the libx264 encoder does not give the picture back");
        }
    }

    /** Without its global header x264 gives no extradata, just as V4L2's encoders. */
    @Test
    void anEncoderThatTellsItsParameterSetsLateStillHasThemForAContainersHeader() {
        try (Encoder encoder = x264With(target("out.mkv", null, null, Hardware.OFF), "flags", "-global_header")) {
            byte[] header = new byte[encoder.context().extradata_size()];
            encoder.context().extradata().get(header);
            assertThat(new NalSyntax(false, 0).parameterSets(ByteBuffer.wrap(header)))
                    .hasSize(2);
            assertThatCode(() -> EncoderProbe.run("libx264", encoder, FORMAT)).doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @CsvSource({"h264_nvenc,p4,libx264", "hevc_vaapi,,libx265", "h264_qsv,fast,libx264", "h264_v4l2m2m,,libx264"})
    void softwareReplacesAnEncoderWithoutItsDeviceAndSaysSoOnce(String name, String preset, String software) {
        assumeTrue(
                Hardware.AUTO.candidates().isEmpty()
                        && System.getProperty("os.name").equals("Linux"),
                "this machine may have the device");
        List<String> lines = log.lines();
        for (int file = 0; file < 2; file++) {
            try (Encoder encoder = EncoderFactory.open(target("out.mp4", name, preset, Hardware.AUTO), LIVE)) {
                assertThat(encoder.context().codec().name().getString()).isEqualTo(software);
            }
        }
        assertThat(lines)
                .singleElement()
                .asString()
                .startsWith("the " + name + " encoder cannot start: ")
                .endsWith("; " + software + " encodes in software instead");
    }

    @Test
    void hardwareThatIsAskedForAndAbsentTakesOneLineForBothCodecs() {
        assumeTrue(Hardware.AUTO.candidates().isEmpty(), "this machine may have the device");
        List<String> lines = log.lines();
        OutputTarget target = target("out.mp4", null, null, Hardware.VAAPI);
        try (Source source = new StreamSource(
                        new Address.Local(Needs.clip("reef-green.mp4")),
                        new ReadOptions(target.requirements(), 0, 1, () -> false));
                Encoder _ = EncoderFactory.open(target, source.info())) {
            assertThat(lines)
                    .containsExactly("--hardware vaapi finds no graphics device here, so software does the work");
        }
    }

    /** Mesa's Vulkan driver for the processor is a device that needs no hardware. */
    @Test
    void aFrameComesBackFromADeviceWithItsPixelsAndItsTime() {
        Needs.program(
                "Mesa's Vulkan driver (Debian: mesa-vulkan-drivers)",
                "sh",
                "-c",
                "ls /usr/share/vulkan/icd.d/lvp_icd*");
        Ffmpeg.load();
        try (NativeFrame frame = new NativeFrame();
                HardwareFrames pool = new HardwareFrames(
                        av_hwdevice_find_type_by_name("vulkan"),
                        av_get_pix_fmt("vulkan"),
                        av_get_pix_fmt("nv12"),
                        new Size(320, 180))) {
            frame.reserve(320, 180, av_get_pix_fmt("nv12"), FORMAT.colour());
            NativeFrame.rows(frame.raw(), 0, 180).fill((byte) 77);
            AVFrame surface = pool.upload(frame.raw().pts(42));
            assertThat(HardwareFrames.isOnDevice(surface)).isTrue();
            assertThat(HardwareFrames.download(surface)).isTrue();
            assertThat(surface.pts()).isEqualTo(42);
            assertThat(NativeFrame.rows(surface, 0, 180).get(ValueLayout.JAVA_BYTE, 179L * surface.linesize(0) + 319))
                    .isEqualTo((byte) 77);
        }
    }

    /** An MP4 has its parameter sets once, so an encoder can take over only if it has the same. */
    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"veryfast", "faster", "fast", "medium", "slow"})
    void x264ChangesItsEffortUnderOneHeader(String preset) {
        List<String> starts = new ArrayList<>();
        try (NativeFrame frame = new NativeFrame();
                Packet packet = new Packet();
                Encoder encoder = new Encoder(target("out.mp4", null, preset, Hardware.OFF), LIVE)) {
            frame.writable(FORMAT).planes().forEach(plane -> plane.data().fill((byte) 100));
            for (int n = 0; n < 9; n++) {
                encoder.reduceEffort(n / 3 == 1);
                encoder.send(frame, 3000L * n, 3000, false);
                assertThat(encoder.receive(packet)).as("no frame is held back").isTrue();
                if (packet.isKeyframe()) {
                    // x264 starts a stream with a note of its settings.
                    starts.add(n + ": "
                            + StandardCharsets.ISO_8859_1
                                    .decode(packet.bytes())
                                    .toString()
                                    .contains(" subme=0 "));
                }
            }
        }
        assertThat(starts).containsExactly("0: false", "3: true", "6: false");
    }
}
