package org.secchi.pipeline.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.FrameTargets;
import org.secchi.enhance.analysis.Thumbnail;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.HighDepthPass;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Region;
import org.secchi.kernel.lookup.PiecewiseLinear;
import org.secchi.metric.LumaMeter;
import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.Shift;
import org.secchi.motion.stabilize.Viewport;
import org.secchi.telemetry.Telemetry;

/**
 * One frame on its way through the {@link Chain}: its pictures, what the stages have found out, and their buffers. It is
 * used again for later frames. One thread at a time has it.
 */
public final class FrameContext {
    private static final Settings UNTOUCHED = Settings.of(Method.NONE);

    private @Nullable Frame input;
    private @Nullable Frame stabilized;
    private @Nullable Viewport viewport;
    private @Nullable Region regionOfCamera;
    private @Nullable PiecewiseLinear levelWindow;
    private @Nullable Frame output;
    private @Nullable Frame view;
    private @Nullable Format format;
    private final Map<Function<Format, ?>, Object> buffers = new HashMap<>();
    private @Nullable HighDepthPass highDepthPass;
    private @Nullable Grade grade;
    private Settings gradeSettings = UNTOUCHED;

    /** The presentation time, and the time since the frame before, in seconds. */
    double time;

    double elapsed;

    /** Whether the machine is falling behind, so that stages should do less. */
    boolean economize;

    /** Whether a stage has failed. The frame then goes out untouched. */
    boolean failed;

    Settings settings = UNTOUCHED;

    /** Where statistics are taken. */
    Region region = new Region(0, 0, 1, 1);

    final Thumbnail thumbnail = new Thumbnail();
    boolean sceneCut;

    /** With look-ahead, the values that each part of the grade is smoothed towards. */
    @Nullable
    List<float[]> futureGrade;

    /** With look-ahead, the camera's motion in this frame and in the later ones of its scene. */
    @Nullable
    List<Observation> motionAhead;

    /** The camera's motion in this frame, if it is stabilized. */
    @Nullable
    Observation observed;

    /** Whether a grade is applied at all. */
    boolean graded;

    /** Whether the grade is smoothed with that of the frame before. */
    boolean continues;

    /** Whether the grade is fitted to this frame. If not, the smoothing goes on towards the last fit. */
    boolean fitted;

    /** How many times faster than usual the smoothing runs. */
    double speedUp;

    @Nullable
    String scene;

    /** The temporal filter's strength, from 0 for off to 1. */
    double denoiseStrength;

    /** How far the picture has moved since the frame before, if a stage needs to know. */
    Shift shift = Shift.NONE;

    /** What the temporal filter did, or null if it did not run. */
    @Nullable
    DenoiseResult denoised;

    /** What the filters have made of {@link #view}, or null if none ran. */
    @Nullable
    Frame filtered;

    LumaMeter.LumaStats before = new LumaMeter.LumaStats(0, 0);
    LumaMeter.LumaStats after = before;

    @Nullable
    FrameTargets targets;

    void start(Frame in, double seconds, Frame out, boolean savesWork) {
        if (!in.format().equals(format)) {
            format = in.format();
            buffers.clear();
            grade = null;
        }
        input = in;
        output = out;
        time = seconds;
        economize = savesWork;
        failed = false;
        clearResults();
    }

    void fail() {
        failed = true;
        clearResults();
    }

    private void clearResults() {
        settings = UNTOUCHED;
        sceneCut = false;
        futureGrade = null;
        motionAhead = null;
        observed = null;
        stabilized = null;
        viewport = null;
        regionOfCamera = null;
        graded = false;
        fitted = false;
        scene = null;
        denoiseStrength = 0;
        shift = Shift.NONE;
        denoised = null;
        filtered = null;
        targets = null;
        setWindow(null);
    }

    /** Drops the references to the pictures, which go back to their owners. The results stay. */
    public void releasePictures() {
        input = null;
        output = null;
        view = null;
    }

    public boolean hasPictures() {
        return input != null;
    }

    /** The frame as it was decoded, or once it has been stabilized, as that. It must not be written to. */
    Frame input() {
        return stabilized != null ? stabilized : Objects.requireNonNull(input, "the context has no frame");
    }

    /** Puts the stabilized picture in the input's place, and moves the region along. */
    void stabilize(Frame steady, Viewport shown) {
        stabilized = steady;
        viewport = shown;
        regionOfCamera = region;
        region = region.equals(steady.format().whole()) ? region : shown.shown(region);
        setWindow(levelWindow);
    }

    /** The region as it was set, which does not move from frame to frame. */
    Region cameraRegion() {
        return regionOfCamera == null ? region : regionOfCamera;
    }

    Frame output() {
        return Objects.requireNonNull(output, "the context has no frame");
    }

    /** The input in 8 bits, as the methods see it: for a thermal camera, through its window of levels. */
    Frame view() {
        return Objects.requireNonNull(view, "the context has no frame");
    }

    /** The view, after the filters that have run so far. */
    Frame picture() {
        return filtered == null ? view() : filtered;
    }

    /** Sets the window through which a high-depth input is viewed. Null is its whole range. */
    void setWindow(@Nullable PiecewiseLinear window) {
        levelWindow = window;
        HighDepthPlanes planes = input().highDepth();
        if (planes != null && (highDepthPass == null || !highDepthPass.matches(input().format(), planes.bits()))) {
            highDepthPass = new HighDepthPass(input().format(), planes.bits());
        }
        view = planes == null ? input() : highDepthPass().view(input(), window);
    }

    HighDepthPass highDepthPass() {
        return Objects.requireNonNull(highDepthPass, "the frame has only 8 bits");
    }

    /** This context's own grade for the settings in force. */
    Grade grade() {
        if (grade == null || !settings.sharesGradeWith(gradeSettings)) {
            grade = settings.method().newGrade(Objects.requireNonNull(format), settings);
            gradeSettings = settings;
        }
        return grade;
    }

    /** A stage's buffer in this context. The factory must be a constant: it is the key, and runs once for each format. */
    @SuppressWarnings("unchecked") // Each value was made by its key.
    <T> T buffer(Function<Format, T> factory) {
        Object known = buffers.get(factory);
        if (known == null) {
            known = factory.apply(input().format());
            buffers.put(factory, known);
        }
        return (T) known;
    }

    /** The frame's record, once it has been through the chain. */
    public Telemetry telemetry(long number, Telemetry.@Nullable Live live) {
        return new Telemetry(
                number,
                time,
                settings.method().label(),
                scene,
                before.eme(),
                after.eme(),
                before.mean(),
                after.mean(),
                sceneCut,
                live,
                null,
                targets,
                viewport == null ? null : new Telemetry.Stabilized(viewport, 1, 1));
    }
}
