package org.secchi.report;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.secchi.SecchiException;
import org.secchi.detect.TargetMask;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Plane16;
import org.secchi.media.Address;
import org.secchi.media.Size;
import org.secchi.metric.MeasuredImage;

/** Reads the known targets out of a mask's picture. */
final class Masks {
    private Masks() {}

    /** Throws if the picture does not show targets on black. The result has the given size. */
    static TargetMask read(FileFrames file, Size size) {
        file.next();
        Frame frame = file.decoded().frame();
        int width = frame.format().width();
        int height = frame.format().height();
        IntUnaryOperator level = levelsOf(frame);
        // Lossy compression leaves ringing around every edge.
        int background = new Address.Local(file.path()).isLossyPhoto()
                ? IntStream.range(0, width * height).map(level).max().orElse(0) / 2
                : 0;
        IntPredicate isTarget = pixel -> level.applyAsInt(pixel) > background;
        // Such a mask is inverted, numbers its background, or has its targets in the alpha channel.
        if (IntStream.range(0, width * height).filter(isTarget).count() > width * height / 2) {
            throw new SecchiException(file.path() + " is mostly not black, and a mask shows its targets on black");
        }
        return new TargetMask(width, height, isTarget, size.width(), size.height());
    }

    /** Each pixel's highest channel, at the picture's own depth. Reduced to 8 bits, a label of 1 would become 0. */
    private static IntUnaryOperator levelsOf(Frame frame) {
        HighDepthPlanes deep = frame.highDepth();
        if (deep == null) {
            return new MeasuredImage(frame)::value;
        }
        int width = frame.format().width();
        return pixel -> {
            int level = 0;
            for (Plane16 plane : deep.planes()) {
                level = Math.max(level, plane.get(pixel % width, pixel / width));
            }
            return level;
        };
    }
}
