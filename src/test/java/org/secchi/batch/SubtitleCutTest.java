package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SubtitleCutTest {

    private static String cue(boolean ass, int from, int to, String text, String lineEnd) {
        return ass
                ? "Dialogue: 0,0:00:%02d.00,0:00:%02d.00,Default,%s%s".formatted(from, to, text, lineEnd)
                : "7%s00:00:%02d,000 --> 00:00:%02d,000%s%s"
                        .formatted(lineEnd, from, to, lineEnd, text + lineEnd + lineEnd);
    }

    @Property(seed = "1999", tries = 300)
    void aCutKeepsTheCuesOfItsSpanAndTheirTextInAnyEncoding(@ForAll Random random) {
        boolean ass = random.nextBoolean();
        String lineEnd = random.nextBoolean() ? "\n" : "\r\n";
        Charset charset = List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .get(random.nextInt(3));
        int start = random.nextInt(20);
        int seconds = random.nextInt(1, 30);
        StringBuilder whole = new StringBuilder("\ufeff");
        StringBuilder part = new StringBuilder("\ufeff");
        for (int from = 0, to = random.nextInt(1, 9); to < 60; from = to, to += random.nextInt(1, 9)) {
            String text = List.of("12 m", "$1 \\", "Å 90°", "42").get(random.nextInt(4));
            whole.append(cue(ass, from, to, text, lineEnd));
            if (to > start && from < start + seconds) {
                part.append(cue(ass, Math.max(0, from - start), Math.min(seconds, to - start), text, lineEnd));
            }
        }

        String cut = Subtitles.cut(
                new String(whole.toString().getBytes(charset), StandardCharsets.ISO_8859_1), ass, start, seconds);

        assertThat(new String(cut.getBytes(StandardCharsets.ISO_8859_1), charset))
                .isEqualTo(part.toString());
    }

    @Test
    void aFileWithNoBlankLineIsStillCut() {
        String endless = "1\n00:00:00,000 --> 00:00:01,000\n" + "depth\n".repeat(50_000);

        assertThat(Subtitles.cut(endless, false, 5, 1)).isEmpty();
    }
}
