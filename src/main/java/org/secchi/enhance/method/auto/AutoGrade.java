package org.secchi.enhance.method.auto;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;

/** {@code auto} as a grade. */
final class AutoGrade implements Grade {
    private final Format format;
    private final double denoise;
    private final boolean alwaysDenoises;
    private final FrameMeasurements measures;
    private final GlobalGradeFitter fitter;
    private final GlobalGrade global = new GlobalGrade();
    private final LocalContrastMaps maps;
    private final AutoPass pass;
    private final List<Part> parts;

    AutoGrade(Auto auto, Format format, double denoise, boolean alwaysDenoises) {
        this.denoise = denoise;
        this.alwaysDenoises = alwaysDenoises;
        this.format = format;
        measures = new FrameMeasurements(format);
        fitter = new GlobalGradeFitter(auto, format.colour().matrix());
        maps = new LocalContrastMaps(measures.cells.sampleGrid);
        pass = new AutoPass(format, measures.cells.sampleGrid, maps);
        parts = Stream.concat(global.parts().stream(), maps.parts().stream()).toList();
    }

    @Override
    public void fit(Frame frame, Region region) {
        measures.take(frame, format.whole());
        maps.fit(measures);
        if (!region.equals(format.whole())) {
            measures.take(frame, region);
        }
        fitter.decide(measures, global);
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        maps.draw(global, format.colour());
        pass.run(global, in, out, listener);
    }

    @Override
    public String scene(@Nullable String before) {
        return global.sight().kind(before).label();
    }

    @Override
    public @Nullable Denoising denoising() {
        double strength = denoise * (alwaysDenoises ? 1 : Levels.ramp(global.grain(), 1.5, 2.5));
        return strength > 0 ? new Denoising(strength, global.grain()) : null;
    }
}
