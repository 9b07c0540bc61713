package org.secchi.media.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.Address;
import org.secchi.media.encode.EncoderFactory;

class DevicesTest {
    @Test
    void theModeInAnAddressBecomesTheDriversOptions() {
        assertThat(Devices.options((Address.Device) Address.parse("/dev/video2?size=1280x720&fps=30&format=mjpeg")))
                .isEqualTo(Map.of("video_size", "1280x720", "framerate", "30", "input_format", "mjpeg"));
        assertThat(Address.parse("dshow:USB Camera?fps=15").forFfmpeg(false)).isEqualTo("video=USB Camera");
        assertThat(Address.parse("/dev/v4l/by-id/usb-cam")).isInstanceOf(Address.Device.class);
        assertThatThrownBy(() -> Address.parse("/dev/video0?size=big"))
                .hasMessageContaining("'size=big' is no part of a camera's mode");
    }

    @Test
    void modesAreReadFromTheDriversLog() {
        String log = """
                [video4linux2,v4l2 @ 0x1] Compressed:       mjpeg :          Motion-JPEG : 1920x1080 640x480
                [video4linux2,v4l2 @ 0x1] Raw       :     yuyv422 :           YUYV 4:2:2 : 640x480
                [video4linux2,v4l2 @ 0x1] Raw       : Unsupported :      16-bit Depth : 640x480
                [video4linux2,v4l2 @ 0x1] Compressed:        h264 :                H.264 : {32-2592, 2}x{32-1944, 2}
                """;
        assertThat(Devices.v4l2Modes(log))
                .containsExactly(
                        "format=mjpeg  size=1920x1080 640x480",
                        "format=yuyv422  size=640x480",
                        "format=h264  size={32-2592, 2}x{32-1944, 2}");
    }

    @ParameterizedTest
    @CsvSource({
        "avfoundation:0,1280x720,30.00003",
        "avfoundation:0?fps=60,640x480,60.0",
        "avfoundation:0?fps=30000/1001,1280x720,30.00003",
        "avfoundation:0?size=1920x1080,1920x1080,25.0"
    })
    void onAMacAModeIsChosenThatTheCameraHas(String address, String size, String rate) {
        String log = """
                [avfoundation @ 0x1] Selected framerate (9999.000000) is not supported by the device.
                [avfoundation @ 0x1] Supported modes:
                [avfoundation @ 0x1]   1920x1080@[25.000000 25.000000]fps
                [avfoundation @ 0x1]   1280x720@[1.000000 30.000030]fps
                [avfoundation @ 0x1]   640x480@[15,000000 30,000000]fps
                [avfoundation @ 0x1]   640x480@[15,000000 60,000000]fps
                """;
        assertThat(Devices.avfoundationMode(log, (Address.Device) Address.parse(address)))
                .isEqualTo(Map.of("video_size", size, "framerate", rate));
    }

    @Test
    void theBundledEncodersWork() {
        assertThat(EncoderFactory.working()).contains("libx264", "libx265");
    }
}
