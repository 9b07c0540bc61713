package org.secchi.enhance.method.auto;

import org.secchi.enhance.analysis.BrightLights;
import org.secchi.enhance.analysis.FrameSample;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** What is measured of a frame, or of a region of it. */
final class FrameMeasurements {
    final FrameSample frameSample;
    final CellSums cells;
    final IlluminationMap lighting;
    private final BrightLights lights;

    FrameMeasurements(Format format) {
        frameSample = new FrameSample(format);
        lights = new BrightLights(frameSample.grid());
        cells = new CellSums(frameSample.grid());
        lighting = new IlluminationMap(cells.sampleGrid);
    }

    void take(Frame frame, Region region) {
        frameSample.take(frame, region);
        lights.hide(frameSample);
        cells.sum(frameSample);
        lighting.measure(cells);
    }
}
