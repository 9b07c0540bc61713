package org.secchi.enhance.method.auto;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.local.LocalPass;
import org.secchi.enhance.local.SmallLuma;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;

/** {@code auto} as a grade. */
final class AutoGrade implements Grade {
    /** The grain that rounding to 8 bits gives even a perfect picture, in levels. */
    private static final double ROUNDING = 0.35;

    private final Format format;
    private final @Nullable SceneKind declared;
    private final FrameMeasurements measures;
    private final GlobalGradeFitter fitter;
    private final GlobalGrade global = new GlobalGrade();
    private final LocalContrastMaps maps;
    private final AutoPass pass;
    private final List<Part> parts;
    private @Nullable DenoiseResult denoised;

    AutoGrade(Auto auto, Format format) {
        this.format = format;
        declared = auto.scene().kind().orElse(null);
        measures = new FrameMeasurements(format);
        SmallLuma small = new SmallLuma(format);
        fitter = new GlobalGradeFitter(
                auto, format.colour().matrix(), new MurkMeter(auto, small, measures.cells.sampleGrid));
        maps = new LocalContrastMaps(measures.cells.sampleGrid);
        pass = new AutoPass(auto, format, measures.cells.sampleGrid, maps, new LocalPass(format, small));
        parts = Stream.concat(global.parts().stream(), maps.parts().stream()).toList();
    }

    @Override
    public void setDenoised(@Nullable DenoiseResult result) {
        denoised = result;
    }

    @Override
    public void fit(Frame frame, Region region) {
        measures.take(frame, format.whole());
        maps.fit(measures);
        if (!region.equals(format.whole())) {
            measures.take(frame, region);
        }
        fitter.decide(
                frame, region, measures, noise(measures.frameSample.noise().grain()), global);
    }

    /** The filter knows what noise it has left, but takes a pattern that a codec holds still for texture. */
    private double noise(double grain) {
        double visible = Math.sqrt(Math.max(0, grain * grain - ROUNDING * ROUNDING));
        return denoised == null
                ? visible
                : Math.max(visible - denoised.inputNoise(), denoised.inputNoise() * denoised.remaining());
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        maps.draw(global, format.colour());
        pass.run(global, in, denoised, noise(global.bounds().grain()), out, listener);
    }

    @Override
    public String scene(@Nullable String before) {
        return (declared != null ? declared : global.scene().kind(before)).label();
    }
}
