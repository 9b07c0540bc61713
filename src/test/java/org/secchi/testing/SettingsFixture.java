package org.secchi.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.secchi.enhance.Enhancer;
import org.secchi.enhance.Job;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.WarmUp;

/** Settings for tests, changed one at a time. */
public record SettingsFixture(Settings settings) {
    public static SettingsFixture live(Method method) {
        return new SettingsFixture(Settings.of(method));
    }

    public static SettingsFixture exact(Method method) {
        return new SettingsFixture(new Settings(method, true, Map.of(), 1, 0, Settings.NO_LIMIT, null, false));
    }

    public SettingsFixture maxGain(double gain) {
        return with(settings.parameters(), settings.strength(), settings.smoothing(), gain);
    }

    public SettingsFixture smoothing(double seconds) {
        return with(settings.parameters(), settings.strength(), seconds, settings.maxGain());
    }

    public SettingsFixture strength(double share) {
        return with(settings.parameters(), share, settings.smoothing(), settings.maxGain());
    }

    public SettingsFixture set(String key, String value) {
        return with(Map.of(key, value), settings.strength(), settings.smoothing(), settings.maxGain());
    }

    public SettingsFixture roi(Region region) {
        return new SettingsFixture(settings.withRoi(region));
    }

    /** Enhances one frame on its own. */
    public Frame on(Frame in) {
        return Frames.enhance(settings, in);
    }

    /** What became of one frame of a clip. */
    public record Result(Frame frame, SceneKind scene, boolean sceneCut) {}

    /** Enhances a clip that plays at the given rate. */
    public List<Result> on(List<Frame> clip, double framesPerSecond) {
        WarmUp.start().join();
        Enhancer enhancer = new Enhancer(settings);
        Job job = new Job();
        List<Result> results = new ArrayList<>();
        for (Frame in : clip) {
            Frame out = Frames.blankFor(in);
            enhancer.enhance(job, in, results.size() / framesPerSecond, out);
            results.add(new Result(out, job.scene(), job.sceneCut()));
        }
        return results;
    }

    private SettingsFixture with(Map<String, String> parameters, double strength, double smoothing, double maxGain) {
        return new SettingsFixture(new Settings(
                settings.method(), settings.exact(), parameters, strength, smoothing, maxGain, settings.roi(), false));
    }
}
