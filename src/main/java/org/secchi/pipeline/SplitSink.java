package org.secchi.pipeline;

import org.secchi.frame.DeepPlane;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.kernel.Quarter;
import org.secchi.media.Capture;
import org.secchi.media.NativeFrame;
import org.secchi.media.Sink;
import org.secchi.telemetry.Telemetry;

/** Puts the left half of the input in place of that of the enhanced frame, to show before and after in one picture. */
public final class SplitSink implements Sink {
    private final Sink next;

    public SplitSink(Sink next) {
        this.next = next;
    }

    @Override
    public void write(NativeFrame enhanced, Capture capture, Telemetry telemetry) {
        Frame out = enhanced.view();
        for (int p = 0; p < out.planes().size(); p++) {
            Plane before = capture.frame().plane(p);
            // An even number of pixels, so that the edge is the same in luma and chroma.
            int width = (out.format().width() / 2 & ~1)
                    >> (p == 0 ? 0 : out.format().layout().shiftX());
            new Plane(before.data(), width, before.height(), before.stride()).copyTo(out.plane(p));
            if (out.deep() != null) {
                copyDeep(out.plane(p), width, out.deep().plane(p));
            }
        }
        next.write(enhanced, capture, telemetry);
    }

    private static void copyDeep(Plane from, int width, DeepPlane to) {
        short[] row = new short[to.width()];
        for (int y = 0; y < to.height(); y++) {
            to.readRow(y, row);
            for (int x = 0; x < width; x++) {
                row[x] = (short) (Quarter.PHASES * from.get(x, y));
            }
            to.writeRow(y, row);
        }
    }

    @Override
    public void writeSide(Capture capture) {
        next.writeSide(capture);
    }

    @Override
    public void ease(boolean on) {
        next.ease(on);
    }

    @Override
    public void finish() {
        next.finish();
    }
}
