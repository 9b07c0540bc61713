package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubtitlesTest {
    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
    void aSidecarIsCutInItsOwnEncoding(Charset charset, boolean marked) {
        UnaryOperator<String> saved = text -> new String(
                ((marked ? "\ufeff" : "") + text.replace("\n", "\r\n")).getBytes(charset), StandardCharsets.ISO_8859_1);
        String whole = "1\n00:00:01,000 --> 00:00:02,000\nÅ\n深度\n\n2\n01:00:40,500 --> 01:00:49,000\nÅlesund\n";
        assertThat(Subtitles.cut(saved.apply(whole), false, 3640, 2))
                .isEqualTo(saved.apply("2\n00:00:00,500 --> 00:00:02,000\nÅlesund\n"));
    }
}
