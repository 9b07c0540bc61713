package org.secchi.testing;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;
import static org.secchi.enhance.settings.SettingTable.ROI;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.WarmUp;
import org.secchi.pipeline.stage.Chain;
import org.secchi.telemetry.Telemetry;

/** Settings for tests, changed one at a time. */
public record SettingsFixture(Settings settings) {
    public static SettingsFixture live(Method method) {
        return new SettingsFixture(Settings.of(method));
    }

    public static SettingsFixture exact(Method method) {
        return new SettingsFixture(
                Settings.of(method).with(EXACT, true).with(SMOOTHING, 0.0).with(MAX_GAIN, Double.POSITIVE_INFINITY));
    }

    public SettingsFixture maxGain(double gain) {
        return with(MAX_GAIN, gain);
    }

    public SettingsFixture smoothing(double seconds) {
        return with(SMOOTHING, seconds);
    }

    public SettingsFixture strength(double share) {
        return with(STRENGTH, share);
    }

    public SettingsFixture set(String key, String value) {
        return with(PARAMETERS, Map.of(key, value));
    }

    public SettingsFixture roi(Region region) {
        return with(ROI, Optional.ofNullable(region));
    }

    /** Enhances one frame on its own. */
    public Frame on(Frame in) {
        return Frames.enhance(settings, in);
    }

    /** What became of one frame of a clip. */
    public record OutputFrame(Frame frame, SceneKind scene, boolean sceneCut) {}

    /** Enhances a clip that plays at the given rate. */
    public List<OutputFrame> on(List<Frame> clip, double framesPerSecond) {
        WarmUp.start().join();
        Chain chain = Chain.of(settings);
        List<OutputFrame> results = new ArrayList<>();
        for (Frame in : clip) {
            Frame out = Frames.blankFor(in);
            Telemetry record =
                    chain.process(in, results.size() / framesPerSecond, out).telemetry(0, null);
            results.add(new OutputFrame(
                    out,
                    record.scene() == null
                            ? null
                            : SceneKind.valueOf(record.scene().toUpperCase(Locale.ROOT)),
                    record.sceneCut()));
        }
        return results;
    }

    /** The pictures of a clip that plays at 30 frames a second. */
    public List<Frame> video(List<Frame> clip) {
        return on(clip, 30).stream().map(OutputFrame::frame).toList();
    }

    public <T> SettingsFixture with(Setting<T> setting, T value) {
        return new SettingsFixture(settings.with(setting, value));
    }
}
