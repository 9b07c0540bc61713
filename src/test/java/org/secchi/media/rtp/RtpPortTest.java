package org.secchi.media.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.ffmpeg.Platform;

class RtpPortTest {
    @ParameterizedTest
    @CsvSource({"239.1.1.1,WINDOWS,true", "ff15::1,WINDOWS,true", "127.0.0.1,WINDOWS,false", "239.1.1.1,LINUX,false"})
    void onlyWindowsBindsAGroupsPortOnEveryAddress(String host, Platform platform, boolean everyAddress) {
        InetSocketAddress named = new InetSocketAddress(host, 5600);
        assertThat(RtpPort.bindAddress(named, platform)).isEqualTo(everyAddress ? new InetSocketAddress(5600) : named);
    }
}
