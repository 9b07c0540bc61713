package org.secchi.telemetry;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.FrameTargets;
import org.secchi.frame.Affine;
import org.secchi.motion.stabilize.Viewport;

/**
 * The telemetry record of one output frame. docs/telemetry.md defines the fields.
 *
 * @param scene the kind of scene that {@code auto} recognized
 * @param live the extra fields of a live source
 * @param file in a run over a folder, the picture's path within it
 * @param targets what the detector found, where it ran
 * @param stabilized what part of the camera's picture a stabilized frame shows
 */
public record Telemetry(
        long frame,
        double time,
        String method,
        @Nullable String scene,
        double emeIn,
        double emeOut,
        double meanIn,
        double meanOut,
        boolean sceneCut,
        @Nullable Live live,
        @Nullable String file,
        @Nullable FrameTargets targets,
        @Nullable Stabilized stabilized) {
    private static final int VERSION = 1;

    /** The extra fields of a live source. Drops are counted from the first output frame. */
    public record Live(Instant captured, double latencyMs, long dropped, boolean noSignal) {}

    /** The viewport is in the pixels of the frame as the chain got it, each of which is so many of the camera's. */
    public record Stabilized(Viewport viewport, double scaleX, double scaleY) {
        /** From the output's pixels to the camera's. */
        public Affine transform() {
            return viewport.toCamera().thenScaled(scaleX, scaleY);
        }
    }

    /** For a frame that was not stabilized. */
    public Telemetry(
            long frame,
            double time,
            String method,
            @Nullable String scene,
            double emeIn,
            double emeOut,
            double meanIn,
            double meanOut,
            boolean sceneCut,
            @Nullable Live live,
            @Nullable String file,
            @Nullable FrameTargets targets) {
        this(frame, time, method, scene, emeIn, emeOut, meanIn, meanOut, sceneCut, live, file, targets, null);
    }

    public Telemetry withDropped(long dropped) {
        if (live == null || live.dropped() == dropped) {
            return this;
        }
        Live counted = new Live(live.captured(), live.latencyMs(), dropped, live.noSignal());
        return new Telemetry(
                frame,
                time,
                method,
                scene,
                emeIn,
                emeOut,
                meanIn,
                meanOut,
                sceneCut,
                counted,
                file,
                targets,
                stabilized);
    }

    /** Returns a copy with the frame number and time of a stream that continues across the camera's reconnections. */
    public Telemetry withPosition(long number, double seconds) {
        return new Telemetry(
                number,
                seconds,
                method,
                scene,
                emeIn,
                emeOut,
                meanIn,
                meanOut,
                sceneCut,
                live,
                file,
                targets,
                stabilized);
    }

    public Telemetry withFile(String path) {
        return new Telemetry(
                frame, time, method, scene, emeIn, emeOut, meanIn, meanOut, sceneCut, live, path, targets, stabilized);
    }

    /** Returns a copy for a frame that was scaled before it was stabilized, with the camera's pixels for each of its own. */
    public Telemetry withCameraScale(double scaleX, double scaleY) {
        if (stabilized == null) {
            return this;
        }
        Stabilized scaled = new Stabilized(stabilized.viewport(), scaleX, scaleY);
        return new Telemetry(
                frame, time, method, scene, emeIn, emeOut, meanIn, meanOut, sceneCut, live, file, targets, scaled);
    }

    void writeTo(FieldWriter fields) {
        fields.number("v", VERSION);
        fields.number("frame", frame);
        fields.decimal("time", time, 6);
        fields.text("method", method);
        fields.decimal("emeIn", emeIn, 4);
        fields.decimal("emeOut", emeOut, 4);
        fields.decimal("meanIn", meanIn, 3);
        fields.decimal("meanOut", meanOut, 3);
        fields.flag("sceneCut", sceneCut);
        if (live != null) {
            fields.time("captured", live.captured());
            fields.decimal("latencyMs", live.latencyMs(), 1);
            fields.number("dropped", live.dropped());
            if (live.noSignal()) {
                fields.flag("noSignal", true);
            }
        }
        if (file != null) {
            fields.text("file", file);
        }
        if (scene != null) {
            fields.text("scene", scene);
        }
        if (targets != null) {
            fields.number("width", targets.width());
            fields.number("height", targets.height());
            fields.targets("targets", targets.targets());
        } else if (stabilized != null) {
            fields.number("width", stabilized.viewport().width());
            fields.number("height", stabilized.viewport().height());
        }
        if (stabilized != null) {
            fields.matrix("transform", stabilized.transform());
            fields.flag("level", stabilized.viewport().level());
        }
    }
}
