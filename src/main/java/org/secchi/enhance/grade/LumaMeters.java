package org.secchi.enhance.grade;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.metric.LumaMeter;

/** Measures a frame before and after its enhancement, from the rows that the grade has in hand if it shows them. */
public final class LumaMeters implements YuvRows.Watcher {
    private final LumaMeter ofInput;
    private final LumaMeter ofOutput;

    public LumaMeters(Format format) {
        ofInput = new LumaMeter(format);
        ofOutput = new LumaMeter(format);
    }

    public void reset() {
        ofInput.clear();
        ofOutput.clear();
    }

    @Override
    public void see(byte[][] before, byte[][] after, int rows) {
        ofInput.add(before, rows);
        ofOutput.add(after, rows);
    }

    public LumaMeter.LumaStats before(Frame in) {
        return ofInput.isComplete() ? ofInput.stats() : ofInput.measure(in);
    }

    public LumaMeter.LumaStats after(Frame out) {
        return ofOutput.isComplete() ? ofOutput.stats() : ofOutput.measure(out);
    }
}
