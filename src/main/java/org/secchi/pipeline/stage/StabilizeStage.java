package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.STABILIZE;
import static org.secchi.enhance.settings.SettingTable.STABILIZE_MARGIN;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.motion.CameraMotion;
import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.stabilize.FrameWarp;
import org.secchi.motion.stabilize.Stabilization;
import org.secchi.motion.stabilize.Stabilizer;
import org.secchi.motion.stabilize.Viewport;

/** Takes out the camera's shake. The steady picture takes the input's place, so later stages need not know of it. */
final class StabilizeStage implements Stage {
    /** For frames whose timestamps do not advance. */
    private static final double USUAL_INTERVAL = 1 / 30.0;

    private static final Function<Format, SteadyFrame> STEADY = SteadyFrame::new;

    private static final class SteadyFrame {
        private Frame frame;

        SteadyFrame(Format format) {
            frame = Frame.allocate(format);
        }

        Frame atDepthOf(Frame input) {
            HighDepthPlanes wanted = input.highDepth();
            HighDepthPlanes held = frame.highDepth();
            if (wanted == null ? held != null : held == null || held.bits() != wanted.bits()) {
                frame = new Frame(
                        frame.format(),
                        frame.planes(),
                        wanted == null ? null : HighDepthPlanes.allocate(frame.format(), wanted.bits()));
            }
            return frame;
        }
    }

    private final FrameWarp warp = new FrameWarp();
    private @Nullable Format format;
    private @Nullable CameraMotion motion;
    private @Nullable Stabilizer stabilizer;

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return frame.settings.get(STABILIZE) != Stabilization.OFF;
    }

    @Override
    public void process(FrameContext frame) {
        Frame input = frame.input();
        if (motion == null || !input.format().equals(format)) {
            format = input.format();
            motion = new CameraMotion(format);
            stabilizer = null;
        }
        if (stabilizer == null || frame.sceneCut) {
            stabilizer = new Stabilizer(input.format().width(), input.format().height());
            motion.reset();
        }
        Stabilization mode = frame.settings.get(STABILIZE);
        List<Observation> ahead = frame.motionAhead;
        Observation observed = ahead != null
                ? ahead.getFirst()
                : motion.next(
                        frame.view(),
                        frame.elapsed > 1e-4 ? frame.elapsed : USUAL_INTERVAL,
                        mode == Stabilization.HORIZON);
        Viewport viewport = stabilizer.next(
                observed,
                mode,
                frame.settings.get(STABILIZE_MARGIN),
                ahead == null ? null : ahead.subList(1, ahead.size()));
        Frame steady = frame.buffer(STEADY).atDepthOf(input);
        warp.run(input, viewport, steady);
        frame.observed = observed;
        frame.stabilize(steady, viewport);
    }

    @Override
    public void reset() {
        stabilizer = null;
    }
}
