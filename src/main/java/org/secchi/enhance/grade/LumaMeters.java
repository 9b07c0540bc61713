package org.secchi.enhance.grade;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.metric.LumaMeter;

/**
 * Measures a frame's luma before and after enhancement. If the grade passes its rows here while it is applied, the
 * frame need not be read again.
 */
public final class LumaMeters implements YuvRows.LumaListener {
    private final LumaMeter inputMeter;
    private final LumaMeter outputMeter;

    public LumaMeters(Format format) {
        inputMeter = new LumaMeter(format);
        outputMeter = new LumaMeter(format);
    }

    public void reset() {
        inputMeter.clear();
        outputMeter.clear();
    }

    @Override
    public void see(byte[][] before, byte[][] after, int rows) {
        inputMeter.add(before, rows);
        outputMeter.add(after, rows);
    }

    /** For a grade whose rows are the output's, though not the input's. */
    public YuvRows.LumaListener outputOnly() {
        return (_, after, rows) -> outputMeter.add(after, rows);
    }

    public LumaMeter.LumaStats before(Frame in) {
        return inputMeter.isComplete() ? inputMeter.stats() : inputMeter.measure(in);
    }

    public LumaMeter.LumaStats after(Frame out) {
        return outputMeter.isComplete() ? outputMeter.stats() : outputMeter.measure(out);
    }
}
