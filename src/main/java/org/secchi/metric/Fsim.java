package org.secchi.metric;

import org.secchi.frame.MatrixRow;

/** The feature similarity index (Zhang et al. 2011), on luma alone and with colour. */
final class Fsim {
    static final MatrixRow LUMA = new MatrixRow(0.299, 0.587, 0.114, 0);

    private static final MatrixRow IN_PHASE = new MatrixRow(0.596, -0.274, -0.322, 0);
    private static final MatrixRow QUADRATURE = new MatrixRow(0.211, -0.523, 0.312, 0);

    record FsimFeatures(DoubleImage congruency, DoubleImage gradient, DoubleImage inPhase, DoubleImage quadrature) {
        static FsimFeatures of(MeasuredImage picture) {
            DoubleImage luma = picture.reduced(picture.combined(LUMA));
            return new FsimFeatures(
                    PhaseCongruency.of(luma),
                    luma.gradient(DoubleImage.Smoothing.SCHARR),
                    picture.reduced(picture.combined(IN_PHASE)),
                    picture.reduced(picture.combined(QUADRATURE)));
        }
    }

    private Fsim() {}

    static double grey(FsimFeatures x, FsimFeatures y) {
        return SimilaritySums.pooled(x.congruency(), y.congruency(), i -> shape(x, y, i));
    }

    static double colour(FsimFeatures x, FsimFeatures y) {
        return SimilaritySums.pooled(x.congruency(), y.congruency(), i -> {
            double chroma = SimilaritySums.of(x.inPhase(), y.inPhase(), i, 200)
                    * SimilaritySums.of(x.quadrature(), y.quadrature(), i, 200);
            return shape(x, y, i) * SimilaritySums.power(chroma, 0.03);
        });
    }

    private static double shape(FsimFeatures x, FsimFeatures y, int i) {
        return SimilaritySums.of(x.congruency(), y.congruency(), i, 0.85)
                * SimilaritySums.of(x.gradient(), y.gradient(), i, 160);
    }
}
