package org.secchi.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;
import static org.secchi.enhance.settings.SettingTable.ROI;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;
import org.secchi.media.Size;

class SettingsPatchTest {
    private static final Settings INITIAL = Settings.of(Method.TASHE).with(PARAMETERS, Map.of("k", "4"));

    private static Settings patched(Settings now, Map<String, ?> fields) {
        return new SettingsPatch(fields).applyTo(now, INITIAL, new Size(640, 360));
    }

    @Test
    void parametersChangeLiveAndOutlastOtherChanges() {
        Settings glhdf = patched(INITIAL, Map.of("method", "glhdf", "set", Map.of("picr", false)));
        Settings merged = patched(patched(glhdf, Map.of("strength", 0.5)), Map.of("set", Map.of("leh", "false")));

        assertThat(merged.get(PARAMETERS)).isEqualTo(Map.of("picr", "false", "leh", "false"));
        assertThat(patched(merged, Map.of("set", Collections.singletonMap("picr", null)))
                        .get(PARAMETERS))
                .containsOnlyKeys("leh");
        assertThat(patched(merged, Map.of("method", "tashe")).number("k")).isEqualTo(4);
        assertThat(patched(INITIAL, Map.of("set", Map.of("k", 4.5))).number("k"))
                .isEqualTo(4.5);
    }

    @Test
    void allThatWasReadCanBeSentBackWithAnotherMethod() {
        Settings now =
                INITIAL.with(ROI, Optional.of(new Region(1, 2, 30, 40))).with(MAX_GAIN, Double.POSITIVE_INFINITY);
        Map<String, Object> fields = new HashMap<>(SettingsJson.values(now));
        assertThat(SettingsJson.values(patched(now, fields))).isEqualTo(fields);

        fields.put("method", "glhdf");

        assertThat(patched(now, fields).method()).isEqualTo(Method.GLHDF);
        assertThat(patched(now, fields).get(PARAMETERS)).isEmpty();
    }

    @Test
    void aParameterThatTwoMethodsShareCanBeGivenAgainWithTheSecond() {
        Map<String, String> clip = Map.of("clip", "8");
        Settings now = patched(INITIAL, Map.of("method", "clahe", "set", clip));

        assertThat(patched(now, Map.of("method", "spectral", "set", clip)).get(PARAMETERS))
                .isEqualTo(clip);
    }

    @Test
    void denoiseIsANumberOrAuto() {
        Settings half = patched(INITIAL, Map.of("denoise", 0.5));

        assertThat(SettingsJson.values(half)).containsEntry("denoise", 0.5);
        assertThat(SettingsJson.values(patched(half, Map.of("denoise", "auto"))))
                .containsEntry("denoise", "auto");
    }

    @Test
    void theGainLimitIsFixedOnlyByAValueThatTheClientChose() {
        Map<String, Object> read = new HashMap<>(SettingsJson.values(INITIAL));
        assertThat(read).containsEntry("maxGain", 4.0);
        assertThat(SettingsJson.leftToMethod(patched(INITIAL, read))).containsExactly("maxGain");

        Settings fixed = patched(INITIAL, Map.of("maxGain", 4));
        assertThat(SettingsJson.leftToMethod(fixed)).isEmpty();
        assertThat(patched(fixed, read).isGiven(MAX_GAIN)).isTrue();
        assertThat(patched(fixed, Map.of("maxGain", "auto")).isGiven(MAX_GAIN)).isFalse();

        read.put("maxGain", 3);
        assertThat(patched(INITIAL, read).get(MAX_GAIN)).isEqualTo(3);
    }

    @Test
    void aBadValueNamesItsField() {
        Map.<Map<String, ?>, String>of(
                        Map.of("set", Map.of("k", 9)), "k must be a number from 3 to 5, not '9'",
                        Map.of("set", Map.of("clip", 2)), "tashe has no parameter 'clip'; it has k",
                        Map.of("set", "k=4"), "set must be an object, such as {\"k\": 4}",
                        Map.of("maxGain", 0.5), "maxGain must be at least 1, or off, not 0.5",
                        Map.of("denoise", 2), "denoise must be from 0 to 1, not 2.0",
                        Map.of("denoise", "on"), "denoise must be a number or \"auto\"",
                        Map.of("smoothing", "slow"), "smoothing must be a number")
                .forEach((fields, message) -> assertThatThrownBy(() -> patched(INITIAL, fields))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessage(message));
    }
}
