package org.secchi.metric;

import java.util.Arrays;

/** The metrics that compare the local structure of two pictures' grey. */
final class StructureMetrics {
    private static final double[] SCALE_WEIGHTS = {0.0448, 0.2856, 0.3001, 0.2363};
    private static final double LAST_SCALE_WEIGHT = 0.1333;

    private StructureMetrics() {}

    /** Wang et al. 2004, with no downsampling. */
    static double ssim(MeasuredImage reference, MeasuredImage picture) {
        return GaussianWindow.mean(grey(reference), grey(picture), StructureMetrics::ssim);
    }

    private static double ssim(double meanX, double meanY, double varianceX, double varianceY, double covariance) {
        return SimilaritySums.of(meanX, meanY, 6.5025) * contrast(varianceX, varianceY, covariance);
    }

    private static double contrast(double varianceX, double varianceY, double covariance) {
        return (2 * covariance + 58.5225) / (varianceX + varianceY + 58.5225);
    }

    /** Wang, Simoncelli and Bovik 2003. */
    static double msSsim(MeasuredImage reference, MeasuredImage picture) {
        DoubleImage x = grey(reference);
        DoubleImage y = grey(picture);
        double product = 1;
        for (double weight : SCALE_WEIGHTS) {
            double contrast = GaussianWindow.mean(x, y, (_, _, vx, vy, covariance) -> contrast(vx, vy, covariance));
            product *= Math.pow(Math.max(0, contrast), weight);
            x = x.halved();
            y = y.halved();
        }
        return product * Math.pow(Math.max(0, GaussianWindow.mean(x, y, StructureMetrics::ssim)), LAST_SCALE_WEIGHT);
    }

    /** Wang et al. 2015. Above 1, the picture has more contrast than the reference. */
    static double pcqi(MeasuredImage reference, MeasuredImage picture) {
        return GaussianWindow.mean(grey(reference), grey(picture), (meanX, meanY, varianceX, varianceY, covariance) -> {
            double vx = Math.max(0, varianceX);
            double vy = Math.max(0, varianceY);
            double gain = 4 / Math.PI * Math.atan((covariance + 3) / (vx + 3));
            return gain * (covariance + 3) / (Math.sqrt(vx * vy) + 3) * Math.exp(-Math.abs(meanX - meanY) / 256);
        });
    }

    /** Xue et al. 2014. */
    static double gmsd(MeasuredImage reference, MeasuredImage picture) {
        DoubleImage x = halfGradient(reference);
        DoubleImage y = halfGradient(picture);
        double[] map = x.derive(i -> SimilaritySums.of(x, y, i, 170)).values();
        double mean = Arrays.stream(map).average().orElseThrow();
        double squares =
                Arrays.stream(map).map(value -> Math.pow(value - mean, 2)).sum();
        return Math.sqrt(squares / (map.length - 1));
    }

    private static DoubleImage halfGradient(MeasuredImage picture) {
        return DoubleImage.ofBlocks(picture.width(), picture.height(), 2, picture::grey)
                .gradient(DoubleImage.Smoothing.PREWITT);
    }

    private static DoubleImage grey(MeasuredImage picture) {
        return DoubleImage.of(picture.width(), picture.height(), picture::grey);
    }
}
