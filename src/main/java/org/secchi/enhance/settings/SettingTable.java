package org.secchi.enhance.settings;

import static org.secchi.enhance.settings.Setting.Group.DETECTOR;
import static org.secchi.enhance.settings.Setting.Group.PICTURE;
import static org.secchi.enhance.settings.Setting.Trait.LIVE;
import static org.secchi.enhance.settings.Setting.Trait.LIVE_ONLY;
import static org.secchi.enhance.settings.Setting.Trait.NEW_GRADE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.secchi.detect.Detector;
import org.secchi.detect.Lcm;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.DeclaredScene;
import org.secchi.enhance.palette.Palette;
import org.secchi.enhance.settings.ValueType.Choice;
import org.secchi.enhance.settings.ValueType.Decimal;
import org.secchi.frame.Region;
import org.secchi.motion.stabilize.Stabilization;

/** Every setting of the chain of stages, in the order in which help, the page and the manual show them. */
public final class SettingTable {
    private static final List<Setting<?>> ALL = new ArrayList<>();

    public static final Setting<Method> METHOD = declare(
            "method",
            "Method",
            PICTURE,
            new Choice<>("M", "method", List.of(Method.values())),
            Method.AUTO,
            "How to enhance: auto suits any scene, none changes nothing, and the rest are from papers.",
            LIVE,
            NEW_GRADE);

    public static final Setting<Boolean> EXACT = declare(
            "exact",
            "Exact",
            PICTURE,
            new ValueType.Toggle(),
            false,
            "The method as its paper gives it: each frame alone, full resolution, no limits. Slow.",
            NEW_GRADE);

    public static final Setting<Map<String, String>> PARAMETERS = declare(
            "set",
            "Parameters",
            PICTURE,
            new ValueType.Pairs(),
            Map.of(),
            "A method's own parameter: " + Method.describeParameters() + ".",
            LIVE,
            NEW_GRADE);

    public static final Setting<Double> VISIBILITY = declare(
            "visibility",
            "Visibility",
            PICTURE,
            Decimal.fraction(0, 1),
            0.5,
            "How hard auto clears murk. 0 corrects only colour and tone. 1 shows all that can be seen, at some cost in looks.",
            LIVE,
            NEW_GRADE);

    public static final Setting<Double> STRENGTH = declare(
            "strength",
            "Strength",
            PICTURE,
            Decimal.fraction(0, 1),
            1.0,
            "Blend with the input. 0 leaves the pixels untouched.",
            LIVE);

    public static final Setting<Double> SMOOTHING = declare(
            "smoothing",
            "Smoothing",
            PICTURE,
            Decimal.atLeast(0, Decimal.Unit.SECONDS, 5, 0.1),
            0.7,
            "How slowly the grade follows the scene, in seconds. 0 is off.",
            LIVE);

    public static final Setting<Double> MAX_GAIN = declare(
            "max-gain",
            "Gain limit",
            PICTURE,
            Decimal.atLeast(1, Decimal.Unit.GAIN, 14, 0.5),
            4.0,
            "The steepest slope of any curve, which bounds noise: 1 or more, off, or auto. A noisy picture gets less."
                    + " auto is 4, but in murk the method auto goes as far as the noise allows, up to 14.",
            LIVE,
            NEW_GRADE,
            Setting.Trait.AUTO_UNLESS_GIVEN);

    public static final Setting<Optional<Double>> DENOISE = declare(
            "denoise",
            "Denoise",
            PICTURE,
            new ValueType.AutoOr(Decimal.fraction(0, 1)),
            Optional.empty(),
            "The temporal noise filter's strength, for any method. auto filters for the method auto, where noise would show.",
            LIVE);

    public static final Setting<Double> DESNOW = declare(
            "desnow",
            "Desnow",
            PICTURE,
            Decimal.fraction(0, 1),
            0.0,
            "Takes out marine snow, and small animals that drift like it. The higher it is, the fainter the specks that go.",
            LIVE);

    public static final Setting<Stabilization> STABILIZE = declare(
            "stabilize",
            "Stabilize",
            PICTURE,
            new Choice<>("MODE", "stabilization", List.of(Stabilization.values())),
            Stabilization.OFF,
            "Takes out the camera's shake. horizon also holds the sea's horizon level.",
            LIVE);

    public static final Setting<Optional<Double>> STABILIZE_MARGIN = declare(
            "stabilize-margin",
            "Zoom margin",
            PICTURE,
            new ValueType.AutoOr(Decimal.fraction(0, 1)),
            Optional.empty(),
            "The share by which a stabilized picture is enlarged, so that no edge shows. auto is 0.15 for shake, and for"
                    + " horizon enough for 15 degrees of roll, which is 0.43 at 16:9.",
            LIVE);

    public static final Setting<DeclaredScene> SCENE = declare(
            "scene",
            "Scene",
            PICTURE,
            new Choice<>("KIND", "kind of scene", List.of(DeclaredScene.values())),
            DeclaredScene.AUTO,
            "Tells the method auto what it sees, where it would judge wrongly.",
            LIVE,
            NEW_GRADE);

    public static final Setting<Palette> PALETTE = declare(
            "palette",
            "Palette",
            PICTURE,
            new Choice<>("NAME", "palette", List.of(Palette.values())),
            Palette.WHITE_HOT,
            "How a thermal picture is shown; red is for a dark bridge. A colour camera is left alone.",
            LIVE);

    public static final Setting<Boolean> FROZEN = declare(
            "frozen",
            "Freeze grade",
            PICTURE,
            new ValueType.Toggle(),
            false,
            "Keep the present grade. The video goes on.",
            LIVE_ONLY);

    public static final Setting<Optional<Region>> ROI = declare(
            "roi",
            "Region",
            PICTURE,
            new ValueType.Rectangle(),
            Optional.empty(),
            "Where statistics are taken, in the input's pixels. The whole picture is enhanced.",
            LIVE);

    public static final Setting<Boolean> DETECT = declare(
            "detect",
            "Detect",
            DETECTOR,
            new ValueType.Toggle(),
            false,
            "Look for small targets in the enhanced frames. Those that persist go into the telemetry.");

    public static final Setting<Lcm.Polarity> TARGETS = declare(
            "targets",
            "Targets",
            DETECTOR,
            new Choice<>("KIND", "kind of target", List.of(Lcm.Polarity.values())),
            Lcm.Polarity.BRIGHT,
            "Which targets the detector looks for.");

    public static final Setting<Double> DETECT_THRESHOLD = declare(
            "detect-threshold",
            "Threshold",
            DETECTOR,
            Decimal.atLeast(0, Decimal.Unit.DEVIATIONS, 10, 0.5),
            Detector.DEFAULT_THRESHOLD,
            "How far a target must stand out, in standard deviations. Lower finds more.");

    private SettingTable() {}

    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** Those that may change while a stream runs. */
    public static List<Setting<?>> live() {
        return ALL.stream().filter(Setting::isLive).toList();
    }

    private static <T> Setting<T> declare(
            String name,
            String title,
            Setting.Group group,
            ValueType<T> type,
            T defaultValue,
            String help,
            Setting.Trait... traits) {
        Setting<T> setting = new Setting<>(ALL.size(), name, title, group, type, defaultValue, help, Set.of(traits));
        ALL.add(setting);
        return setting;
    }
}
