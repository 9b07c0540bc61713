package org.secchi.enhance.grade;

import java.util.List;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;

/** Changes nothing. It takes a frame that is filtered but not graded to the output. */
public final class IdentityGrade implements Grade {
    @Override
    public void fit(Frame frame, Region region) {}

    @Override
    public List<Part> parts() {
        return List.of();
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        in.copyTo(out);
    }
}
