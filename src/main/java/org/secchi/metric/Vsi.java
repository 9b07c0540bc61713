package org.secchi.metric;

import org.secchi.frame.MatrixRow;

/** The visual saliency-induced index (Zhang, Shen and Li 2014). */
final class Vsi {
    private static final MatrixRow L = new MatrixRow(0.06, 0.63, 0.27, 0);
    private static final MatrixRow M = new MatrixRow(0.30, 0.04, -0.35, 0);
    private static final MatrixRow N = new MatrixRow(0.34, -0.60, 0.17, 0);

    record VsiFeatures(DoubleImage saliency, DoubleImage gradient, DoubleImage m, DoubleImage n) {
        static VsiFeatures of(MeasuredImage picture) {
            return new VsiFeatures(
                    picture.reduced(Saliency.of(picture)::at),
                    picture.reduced(picture.combined(L)).gradient(DoubleImage.Smoothing.SCHARR),
                    picture.reduced(picture.combined(M)),
                    picture.reduced(picture.combined(N)));
        }
    }

    private Vsi() {}

    static double of(VsiFeatures x, VsiFeatures y) {
        return SimilaritySums.pooled(x.saliency(), y.saliency(), i -> {
            double chroma = SimilaritySums.of(x.m(), y.m(), i, 130) * SimilaritySums.of(x.n(), y.n(), i, 130);
            return SimilaritySums.of(x.saliency(), y.saliency(), i, 1.27)
                    * Math.pow(SimilaritySums.of(x.gradient(), y.gradient(), i, 386), 0.4)
                    * SimilaritySums.power(chroma, 0.02);
        });
    }
}
