package org.secchi.enhance;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.YuvRows;
import org.secchi.metric.LumaMeter;

/** Measures a frame before and after its enhancement, from the rows that the grade has in hand if it shows them. */
final class Meters implements YuvRows.Watcher {
    private final LumaMeter ofInput;
    private final LumaMeter ofOutput;

    Meters(Format format) {
        ofInput = new LumaMeter(format);
        ofOutput = new LumaMeter(format);
    }

    void forget() {
        ofInput.clear();
        ofOutput.clear();
    }

    @Override
    public void see(byte[][] before, byte[][] after, int rows) {
        ofInput.add(before, rows);
        ofOutput.add(after, rows);
    }

    LumaMeter.Reading before(Frame in) {
        return ofInput.isComplete() ? ofInput.reading() : ofInput.measure(in);
    }

    LumaMeter.Reading after(Frame out) {
        return ofOutput.isComplete() ? ofOutput.reading() : ofOutput.measure(out);
    }
}
