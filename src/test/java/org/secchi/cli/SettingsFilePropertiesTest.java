package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.secchi.Secrets;
import org.secchi.cli.command.ServeArguments;
import org.secchi.cli.options.SettingsText;

/** Whatever a settings file holds, it is read or is refused by name, and no part of a password comes out. */
class SettingsFilePropertiesTest {
    private static final String REFUSED = "refused: ";
    private static final List<String> PUNCTUATION = List.of(
            ",", ", ", ":", ": ", " ", " #", "#", "@", "/", "?", "&", "=", "{", "}", "[", "]", "'", "\"", "*", "!", "%",
            "$", "\\", "-", "|", ";", "\n", "\t");

    /** What {@code --check} prints, or its error. Any other exception fails the test. */
    private static String check(byte[] content) throws IOException {
        Path file = Files.write(Files.createTempFile("settings", ".yml"), content);
        try {
            return SettingsText.of(ServeArguments.ofServe(Map.of(), "--config", file.toString(), "last=x"));
        } catch (IllegalArgumentException e) {
            return REFUSED + Secrets.hide(e.getMessage()).replace(file.toString(), "FILE");
        } finally {
            Files.delete(file);
        }
    }

    private static String check(String content) throws IOException {
        return check(content.getBytes(StandardCharsets.UTF_8));
    }

    private static <T> T anyOf(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(seed = "1", tries = 300)
    void aDamagedFileIsReadOrIsRefusedByName(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("""
                http-port: 9000
                host: [a.example, b.example]
                cameras:
                  a: &first {source: "rtsp://192.0.2.1/a", user: me, password: secret, set: {k: 4}, method: tashe}
                  b: *first
                  c:
                    source: ${UNSET:-c.mp4}
                    roi: [0, 10, 640, 300]
                """);
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(3), anyOf(PUNCTUATION, random).repeat(random.nextInt(8) == 0 ? 5000 : 1));
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        if (random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        assertThat(check(bytes)).matches("(?s)bind: .*|" + REFUSED + "FILE.*");
    }

    @Property(seed = "2", tries = 600)
    void noPartOfAPasswordComesOutWhateverPunctuationItHolds(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String password =
                (random.nextInt(4) == 0 ? anyOf(PUNCTUATION, random) : "") + "Hun" + anyOf(PUNCTUATION, random) + "ter"
                        + (random.nextBoolean() ? "22" : anyOf(List.of(",", "@", " ", "/", ":"), random) + "Zwo");
        String form = anyOf(
                List.of(
                        "cameras:\n  a: {source: 'rtsp://192.0.2.1/a', user: me, password: WORD}",
                        "cameras:\n  a:\n    source: rtsp://192.0.2.1/a\n    user: me\n    password: WORD",
                        "cameras:\n  a:\n    source: rtsp://192.0.2.1/a\n  password: WORD",
                        "cameras:\n  a:\n    source: x\n    method: auto\n      password:WORD",
                        "cameras:\n  a: rtsp://me:WORD@192.0.2.1/a",
                        "cameras:\n  a: {source: rtsp://me:WORD@192.0.2.1/a}",
                        "cameras: {a: rtsp://me:WORD@192.0.2.1/a}",
                        "cameras:\n  a: http://192.0.2.1:81/a?user=me&psw=WORD",
                        "cameras:\n  a:\n    source: x\n    push: [rtsp://me:WORD@192.0.2.1/a]",
                        "{password: WORD}"),
                random);
        String text = form.replace("WORD", password);

        assertThat(check(text).replaceAll("after|letters|character|parameter", ""))
                .as(text)
                .doesNotContain("Hun", "ter22", "Zwo")
                .doesNotContainPattern("\\bter\\b");
    }

    @Test
    void eachLimitIsStated() throws IOException {
        String bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
                + IntStream.range(1, 12)
                        .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                        .collect(Collectors.joining());
        String indented =
                IntStream.range(0, 900).mapToObj(i -> " ".repeat(i) + "a:\n").collect(Collectors.joining());
        for (String deep : List.of("host: " + "[".repeat(5000), "{a: ".repeat(5000), "- ".repeat(5000), indented)) {
            assertThat(check(deep)).contains("FILE, line ", "at most 16 deep");
        }
        assertThat(check(bomb)).contains("line 5", "at most 20000 keys and values");
        assertThat(check("cameras: &all {a: *all}")).contains("something that holds it");
        assertThat(check("host: [&a a" + ", *a".repeat(1001) + "]")).contains("at most 1000 aliases");
        assertThat(check("host: [a" + ", a".repeat(100) + "]")).contains("at most 100 values");
        assertThat(check("record: " + "x".repeat(8193))).contains("at most 8192 characters");
        assertThat(check("# padding\n".repeat(110_000))).contains("at most 1 MiB");
        assertThat(check(cameras(1001))).contains("at most 1000 cameras");
        assertThat(check(cameras(100))).contains("  c99:\n");
    }

    private static String cameras(int count) {
        return "cameras:\n  c0: &same {source: x, method: he}\n"
                + IntStream.range(1, count)
                        .mapToObj(i -> "  c" + i + ": *same\n")
                        .collect(Collectors.joining());
    }
}
