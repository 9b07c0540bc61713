package org.secchi.enhance.settings;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.junit.jupiter.api.Test;
import org.secchi.api.Options;
import org.secchi.enhance.method.Method;

/** The manual and the example file hold text that is made from the declarations. {@code -Ddocs.rewrite} renews it. */
class SettingTableTest {
    @Test
    void theManualListsEverySetting() throws IOException {
        assertGenerated(
                "docs/settings.md",
                "| Flag | HTTP field | Default | Meaning |\n|---|---|---|---|\n",
                "\n## ",
                SettingTable.all().stream().map(SettingTableTest::row).collect(joining()));
    }

    private static String row(Setting<?> setting) {
        return "| %s | %s | %s | %s |\n"
                .formatted(
                        setting.hasFlag()
                                ? "`"
                                        + (setting.flag() + " " + setting.type().placeholder())
                                                .strip()
                                                .replace("|", "\\|")
                                        + "`"
                                : "",
                        setting.isLive() ? "`" + setting.field() + "`" : "",
                        setting.defaultText().orElse(""),
                        setting.fullHelp());
    }

    @Test
    void theManualListsEveryMethod() throws IOException {
        assertGenerated(
                "docs/settings.md",
                "| Method | What it is | Parameters, with their defaults |\n|---|---|---|\n",
                "\n[",
                Stream.of(Method.values())
                        .map(method -> "| `%s` | %s | %s |\n"
                                .formatted(
                                        method.label(),
                                        method.description(),
                                        method.parameters().stream()
                                                .map(parameter ->
                                                        "`" + parameter.usage() + "` (" + parameter.defaultText() + ")")
                                                .collect(joining(", "))))
                        .collect(joining()));
    }

    @Test
    void theExampleFileShowsEverySetting() throws IOException {
        assertGenerated(
                "config/secchi.yml",
                "may be set again under any one of them.\n\n",
                "\n# h264",
                SettingTable.all().stream()
                        .filter(Setting::hasFlag)
                        .map(SettingTableTest::example)
                        .collect(joining()));
    }

    private static String example(Setting<?> setting) {
        String line =
                switch (setting.type()) {
                    case ValueType.Pairs _ -> "# " + setting.key() + ": {denoise: 0.5}";
                    case ValueType.Rectangle _ -> "# " + setting.key() + ": 0,120,1920,800";
                    case ValueType.Decimal _ when setting.isAutoUnlessGiven() -> "# " + setting.key() + ": 4";
                    default ->
                        setting.key() + ": "
                                + setting.defaultText()
                                        .orElse(setting.defaultValue().toString());
                };
        return "# " + WordUtils.wrap(setting.fullHelp(), 118, "\n# ", false) + "\n" + line + "\n";
    }

    private static void assertGenerated(String file, String after, String upTo, String expected) throws IOException {
        String text = Files.readString(Path.of(file));
        assertThat(text).contains(after);
        int start = text.indexOf(after) + after.length();
        int end = text.indexOf(upTo, start);
        if (Boolean.getBoolean("docs.rewrite")) {
            Files.writeString(Path.of(file), text.substring(0, start) + expected + text.substring(end));
        } else {
            assertThat(text.substring(start, end))
                    .as("%s; renew it with -Ddocs.rewrite", file)
                    .isEqualTo(expected);
        }
    }

    @Test
    void theJavaApiHasAMethodForEverySetting() {
        // The API has no exact forms, and its detect method takes all the detector's settings.
        assertThat(Stream.of(Options.class.getMethods()).map(method -> method.getName()))
                .containsAll(SettingTable.all().stream()
                        .filter(setting -> setting.hasFlag()
                                && setting.group() != Setting.Group.DETECTOR
                                && !setting.equals(EXACT))
                        .map(Setting::field)
                        .toList());
    }

    @Test
    void everyDefaultIsValidAndReadsBackAsItIsPrinted() {
        SettingTable.all().forEach(SettingTableTest::assertReadsBack);
    }

    private static <T> void assertReadsBack(Setting<T> setting) {
        assertThat(setting.type().problemWith(setting.defaultValue())).isEmpty();
        Settings.DEFAULTS
                .text(setting)
                .ifPresent(text -> assertThat(setting.type().parse(text)).isEqualTo(setting.defaultValue()));
    }

    @Test
    void eachFrontEndNamesABadSettingInItsOwnWay() {
        assertThatThrownBy(() -> Settings.DEFAULTS.with(MAX_GAIN, Double.NaN))
                .isInstanceOfSatisfying(
                        SettingException.class,
                        e -> assertThat(List.of(
                                        e.message(Setting::flag), e.message(Setting::key), e.message(Setting::field)))
                                .containsExactly(
                                        "--max-gain must be at least 1, or off, not NaN",
                                        "max-gain must be at least 1, or off, not NaN",
                                        "maxGain must be at least 1, or off, not NaN"));
    }
}
