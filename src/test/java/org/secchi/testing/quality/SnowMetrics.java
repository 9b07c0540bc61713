package org.secchi.testing.quality;

import static org.secchi.enhance.settings.SettingTable.DESNOW;

import java.util.List;
import java.util.stream.IntStream;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.frame.Region;
import org.secchi.testing.SettingsFixture;

/** Runs the snow filter, and measures what it leaves and what it harms. */
public final class SnowMetrics {
    private SnowMetrics() {}

    /** Through the whole chain, with the method none. */
    public static List<Frame> desnowed(List<Frame> clip, double framesPerSecond, double strength) {
        return SettingsFixture.live(Method.NONE).with(DESNOW, strength).on(clip, framesPerSecond).stream()
                .map(SettingsFixture.OutputFrame::frame)
                .toList();
    }

    public static List<Frame> every(int step, List<Frame> clip) {
        return IntStream.range(0, Math.ceilDiv(clip.size(), step))
                .mapToObj(i -> clip.get(i * step))
                .toList();
    }

    /** The energy of what is brighter than the mean of four places 1% of the width away. In open water, that is snow. */
    public static double speckle(List<Frame> clip, Region water) {
        double energy = 0;
        for (Frame frame : clip) {
            Plane luma = frame.plane(0);
            int away = luma.width() / 100;
            for (int y = water.y() + away; y < water.bottom() - away; y++) {
                for (int x = water.x() + away; x < water.right() - away; x++) {
                    int around = luma.get(x - away, y)
                            + luma.get(x + away, y)
                            + luma.get(x, y - away)
                            + luma.get(x, y + away);
                    double height = Math.max(0, luma.get(x, y) - around / 4.0);
                    energy += height * height;
                }
            }
        }
        return energy;
    }

    /** The squared error of the filtered clip over that of the snowy one, in all planes and frames. Damage counts as snow. */
    public static double energyLeft(List<Frame> clean, List<Frame> snowy, List<Frame> filtered) {
        Region whole = clean.getFirst().format().whole();
        return meanSquaredError(clean, filtered, whole) / meanSquaredError(clean, snowy, whole);
    }

    /** Over the samples of all planes and frames in a region. */
    public static double psnr(List<Frame> one, List<Frame> other, Region region) {
        return 10 * Math.log10(255.0 * 255 / meanSquaredError(one, other, region));
    }

    public static double psnr(List<Frame> one, List<Frame> other) {
        return psnr(one, other, one.getFirst().format().whole());
    }

    private static double meanSquaredError(List<Frame> one, List<Frame> other, Region region) {
        Format format = one.getFirst().format();
        byte[] a = new byte[format.width()];
        byte[] b = new byte[format.width()];
        long squares = 0;
        long samples = 0;
        for (int t = 0; t < one.size(); t++) {
            for (int p = 0; p < format.layout().planes(); p++) {
                int shiftX = p == 0 ? 0 : format.layout().shiftX();
                int shiftY = p == 0 ? 0 : format.layout().shiftY();
                for (int y = region.y() >> shiftY; y < region.bottom() >> shiftY; y++) {
                    one.get(t).plane(p).readRow(y, a);
                    other.get(t).plane(p).readRow(y, b);
                    for (int x = region.x() >> shiftX; x < region.right() >> shiftX; x++) {
                        int difference = (a[x] & 0xFF) - (b[x] & 0xFF);
                        squares += (long) difference * difference;
                        samples++;
                    }
                }
            }
        }
        return (double) squares / samples;
    }
}
