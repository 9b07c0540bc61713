package org.secchi.enhance.auto;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.YuvRows;

/** {@code auto} as a grade. */
public final class AutoGrade implements Grade {
    private final Format format;
    private final Measures measures;
    private final Colourist colourist;
    private final Look look = new Look();
    private final Maps maps;
    private final AutoPass pass;
    private final List<Part> parts;

    AutoGrade(Auto auto, Format format) {
        this.format = format;
        measures = new Measures(format);
        colourist = new Colourist(auto, format.colour().matrix());
        maps = new Maps(measures.cells.lattice);
        pass = new AutoPass(format, measures.cells.lattice, maps);
        parts = Stream.concat(look.parts().stream(), maps.parts().stream()).toList();
    }

    @Override
    public void fit(Frame frame, Region region) {
        measures.take(frame, format.whole());
        maps.fit(measures);
        if (!region.equals(format.whole())) {
            measures.take(frame, region);
        }
        colourist.decide(measures, look);
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.Watcher watcher) {
        maps.draw(look, format.colour());
        pass.run(look, in, out, watcher);
    }

    /** What the grade in force takes the scene for. In doubt it is what it was taken for before. */
    public SceneKind scene(@Nullable SceneKind before) {
        return look.sight().kind(before);
    }

    /** The standard deviation of the input's noise, in levels. */
    public double grain() {
        return look.grain();
    }
}
