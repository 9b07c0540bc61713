package org.secchi.metric;

import org.secchi.frame.MatrixRow;

/** The feature similarity index (Zhang et al. 2011), on luma alone and with colour. */
final class Fsim {
    static final MatrixRow LUMA = new MatrixRow(0.299, 0.587, 0.114, 0);

    private static final MatrixRow IN_PHASE = new MatrixRow(0.596, -0.274, -0.322, 0);
    private static final MatrixRow QUADRATURE = new MatrixRow(0.211, -0.523, 0.312, 0);

    record Features(DoubleImage congruency, DoubleImage gradient, DoubleImage inPhase, DoubleImage quadrature) {
        static Features of(MeasuredImage picture) {
            DoubleImage luma = picture.reduced(picture.mixed(LUMA));
            return new Features(
                    PhaseCongruency.of(luma),
                    luma.gradient(DoubleImage.Smoothing.SCHARR),
                    picture.reduced(picture.mixed(IN_PHASE)),
                    picture.reduced(picture.mixed(QUADRATURE)));
        }
    }

    private Fsim() {}

    static double grey(Features x, Features y) {
        return SimilaritySums.pooled(x.congruency(), y.congruency(), i -> shape(x, y, i));
    }

    static double colour(Features x, Features y) {
        return SimilaritySums.pooled(x.congruency(), y.congruency(), i -> {
            double chroma = SimilaritySums.of(x.inPhase(), y.inPhase(), i, 200)
                    * SimilaritySums.of(x.quadrature(), y.quadrature(), i, 200);
            return shape(x, y, i) * SimilaritySums.power(chroma, 0.03);
        });
    }

    private static double shape(Features x, Features y, int i) {
        return SimilaritySums.of(x.congruency(), y.congruency(), i, 0.85)
                * SimilaritySums.of(x.gradient(), y.gradient(), i, 160);
    }
}
