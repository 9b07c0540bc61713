package org.secchi.metric;

import org.secchi.kernel.statistics.BlockStatistics;

/** The metrics, with their names in JSON and CSV. docs/metrics.md defines each. */
public enum Metric {
    MEAN("mean", "Mean", Input.PICTURE, 1, Better.NEITHER),
    EME("eme", "EME", Input.PICTURE, BlockStatistics.BLOCK, Better.HIGHER),
    ENTROPY("entropy", "Entropy", Input.PICTURE, 1, Better.HIGHER),
    AVERAGE_GRADIENT("averageGradient", "AG", Input.PICTURE, 2, Better.HIGHER),
    UCIQE("uciqe", "UCIQE", Input.PICTURE, 1, Better.HIGHER),
    UIQM("uiqm", "UIQM", Input.PICTURE, Uiqm.BLOCK, Better.HIGHER),
    GAUSSIAN_FIT("gaussianFitPsnr", "Gauss fit", Input.PICTURE, 1, Better.NEITHER),
    PSNR("psnr", "PSNR", Input.PAIR, 1, Better.HIGHER),
    SSIM("ssim", "SSIM", Input.PAIR, GaussianWindow.SIDE, Better.HIGHER),
    MS_SSIM("msSsim", "MS-SSIM", Input.PAIR, 16 * GaussianWindow.SIDE, Better.HIGHER),
    FSIM("fsim", "FSIM", Input.PAIR, 8, Better.HIGHER),
    FSIMC("fsimc", "FSIMc", Input.PAIR, 8, Better.HIGHER),
    VSI("vsi", "VSI", Input.PAIR, 3, Better.HIGHER),
    GMSD("gmsd", "GMSD", Input.PAIR, 3, Better.LOWER),
    PCQI("pcqi", "PCQI", Input.PAIR, GaussianWindow.SIDE, Better.HIGHER),
    AMBE("ambe", "AMBE", Input.PAIR, 1, Better.LOWER),
    MABD("mabd", "MABD", Input.CLIP, 1, Better.LOWER),
    MABD_ERROR("mabdError", "MABD error", Input.CLIP, 1, Better.LOWER),
    CDC("cdc", "CDC", Input.CLIP, 1, Better.LOWER);

    /** What a metric is computed from. {@link FlickerMeter} computes those of a clip. */
    public enum Input {
        PICTURE,
        PAIR,
        CLIP
    }

    /** Which direction the metric's authors regard as better. */
    public enum Better {
        HIGHER,
        LOWER,
        NEITHER
    }

    private final String key;
    private final String title;
    private final Input input;
    private final int minSide;
    private final Better better;

    Metric(String key, String title, Input input, int leastSide, Better better) {
        this.key = key;
        this.title = title;
        this.input = input;
        this.minSide = leastSide;
        this.better = better;
    }

    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    public Input input() {
        return input;
    }

    /** The least width and height that the metric is defined for. */
    public int minSide() {
        return minSide;
    }

    public Better better() {
        return better;
    }

    public boolean fits(int width, int height) {
        return Math.min(width, height) >= minSide;
    }

    /**
     * The picture must {@link #fits fit}, and the reference must have its size. A no-reference metric ignores the
     * reference.
     */
    public double of(MeasuredImage picture, MeasuredImage reference) {
        return switch (this) {
            case MEAN -> picture.luma().mean();
            case EME -> picture.luma().eme();
            case ENTROPY -> PixelStatistics.entropy(picture);
            case AVERAGE_GRADIENT -> PixelStatistics.averageGradient(picture);
            case UCIQE -> Uciqe.of(picture);
            case UIQM -> Uiqm.of(picture);
            case GAUSSIAN_FIT -> PixelStatistics.gaussianFitPsnr(picture);
            case PSNR -> PixelStatistics.psnr(reference, picture);
            case SSIM -> StructureMetrics.ssim(reference, picture);
            case MS_SSIM -> StructureMetrics.msSsim(reference, picture);
            case FSIM -> Fsim.grey(reference.fsim(), picture.fsim());
            case FSIMC -> Fsim.colour(reference.fsim(), picture.fsim());
            case VSI -> Vsi.of(reference.vsi(), picture.vsi());
            case GMSD -> StructureMetrics.gmsd(reference, picture);
            case PCQI -> StructureMetrics.pcqi(reference, picture);
            case AMBE -> PixelStatistics.ambe(reference, picture);
            case MABD, MABD_ERROR, CDC -> throw new IllegalStateException(title + " is a measure of a clip");
        };
    }
}
