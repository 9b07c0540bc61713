package org.secchi.pipeline;

import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.frame.Plane16;
import org.secchi.kernel.lookup.TenToEightBits;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.motion.stabilize.FrameWarp;
import org.secchi.telemetry.Telemetry;

/** Replaces the left half of the enhanced frame with the input's, to show before and after in one picture. */
public final class SplitSink implements Sink {
    private final Sink next;
    private final FrameWarp warp = new FrameWarp();
    private @Nullable Frame steady;

    public SplitSink(Sink next) {
        this.next = next;
    }

    @Override
    public void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry) {
        Frame out = enhanced.view();
        Frame in = inRegister(decoded.frame(), telemetry.stabilized());
        for (int p = 0; p < out.planes().size(); p++) {
            // An even number of pixels, so that the edge is the same in luma and chroma.
            int width = (out.format().width() / 2 & ~1)
                    >> (p == 0 ? 0 : out.format().layout().shiftX());
            if (p < in.planes().size()) {
                Plane before = in.plane(p);
                new Plane(before.data(), width, before.height(), before.stride()).copyTo(out.plane(p));
            } else {
                clearChroma(out.plane(p), width);
            }
            if (out.highDepth() != null) {
                copyToHighDepth(out.plane(p), width, out.highDepth().plane(p));
            }
        }
        next.write(enhanced, decoded, telemetry);
    }

    private Frame inRegister(Frame input, Telemetry.@Nullable Stabilized stabilized) {
        if (stabilized == null) {
            return input;
        }
        if (steady == null || !steady.format().equals(input.format())) {
            steady = Frame.allocate(input.format());
        }
        warp.run(input, stabilized.viewport(), steady);
        return steady;
    }

    /** A grey input has no chroma to put in the place of a palette's. */
    private static void clearChroma(Plane chroma, int width) {
        for (long y = 0; y < chroma.height(); y++) {
            chroma.data().asSlice(y * chroma.stride(), width).fill((byte) 128);
        }
    }

    private static void copyToHighDepth(Plane from, int width, Plane16 to) {
        short[] row = new short[to.width()];
        for (int y = 0; y < to.height(); y++) {
            to.readRow(y, row);
            for (int x = 0; x < width; x++) {
                row[x] = (short) (TenToEightBits.PHASES * from.get(x, y));
            }
            to.writeRow(y, row);
        }
    }

    @Override
    public void writeSide(DecodedFrame decoded) {
        next.writeSide(decoded);
    }

    @Override
    public void reduceEffort(boolean on) {
        next.reduceEffort(on);
    }

    @Override
    public void finish() {
        next.finish();
    }
}
