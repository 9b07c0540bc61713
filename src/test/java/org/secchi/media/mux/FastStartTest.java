package org.secchi.media.mux;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class FastStartTest {
    private static ByteBuffer hex(String text) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(text.replace(" ", "")));
    }

    @Test
    void offsetsThatPassFourGigabytesGetSixtyFourBits() {
        ByteBuffer index =
                hex("00000028 7374626c 00000018 7374636f 00000000 00000002 00000030 fffffff0 00000008 66726565");
        assertThat(FastStart.shifted(index, 0x20, true))
                .isEqualTo(hex("00000030 7374626c 00000020 636f3634 00000000 00000002"
                        + " 0000000000000050 0000000100000010 00000008 66726565"));
    }
}
