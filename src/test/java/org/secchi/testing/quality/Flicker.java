package org.secchi.testing.quality;

import java.util.List;
import java.util.stream.IntStream;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.frame.Region;
import org.secchi.testing.Frames;
import org.secchi.testing.SettingsFixture;

/** The flicker test: part of a moving clip is frozen, so that any change there in the output is the enhancer's own. */
public final class Flicker {
    private Flicker() {}

    /** A corner, numbered 0 to 3, that takes the given fraction of each side. Its edges are even, as chroma needs. */
    public static Region corner(Format format, int corner, int fraction) {
        int width = format.width() / fraction & ~1;
        int height = format.height() / fraction & ~1;
        return new Region(
                corner % 2 * (format.width() - width), corner / 2 * (format.height() - height), width, height);
    }

    public static List<Frame> freeze(List<Frame> clip, Region region) {
        Frame first = clip.getFirst();
        return clip.stream()
                .map(frame -> {
                    Frame copy = Frames.blank(frame.format());
                    frame.copyTo(copy);
                    for (int p = 0; p < copy.planes().size(); p++) {
                        part(first, p, region).copyTo(part(copy, p, region));
                    }
                    return copy;
                })
                .toList();
    }

    /** The mean absolute second difference of the region's mean luma, in levels of 0 to 255. */
    public static double of(List<SettingsFixture.OutputFrame> clip, Region region) {
        ColourSpace colour = clip.getFirst().frame().format().colour();
        double[] means = clip.stream()
                .mapToDouble(result -> Frames.mean(result.frame().plane(0), region))
                .toArray();
        double stored = IntStream.range(2, means.length)
                .mapToDouble(i -> Math.abs(means[i] - 2 * means[i - 1] + means[i - 2]))
                .average()
                .orElseThrow();
        return stored * 255 / (colour.white() - colour.black());
    }

    /** Each corner, a quarter of each side, is frozen in turn. */
    public static double ofWorstCorner(SettingsFixture fixture, List<Frame> clip, double rate) {
        return IntStream.range(0, 4)
                .mapToObj(corner -> corner(clip.getFirst().format(), corner, 4))
                .mapToDouble(region -> of(fixture.on(freeze(clip, region), rate), region))
                .max()
                .orElseThrow();
    }

    private static Plane part(Frame frame, int index, Region region) {
        Plane plane = frame.plane(index);
        int shiftX = index == 0 ? 0 : frame.format().layout().shiftX();
        int shiftY = index == 0 ? 0 : frame.format().layout().shiftY();
        long start = (long) (region.y() >> shiftY) * plane.stride() + (region.x() >> shiftX);
        return new Plane(
                plane.data().asSlice(start), region.width() >> shiftX, region.height() >> shiftY, plane.stride());
    }
}
