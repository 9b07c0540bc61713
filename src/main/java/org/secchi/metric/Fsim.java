package org.secchi.metric;

import org.secchi.frame.Mix;

/** The feature similarity index (Zhang et al. 2011), on luma alone and with colour. */
final class Fsim {
    static final Mix LUMA = new Mix(0.299, 0.587, 0.114, 0);

    private static final Mix IN_PHASE = new Mix(0.596, -0.274, -0.322, 0);
    private static final Mix QUADRATURE = new Mix(0.211, -0.523, 0.312, 0);

    record Features(Field congruency, Field gradient, Field inPhase, Field quadrature) {
        static Features of(Specimen picture) {
            Field luma = picture.reduced(picture.mixed(LUMA));
            return new Features(
                    Congruency.of(luma),
                    luma.gradient(Field.Smoothing.SCHARR),
                    picture.reduced(picture.mixed(IN_PHASE)),
                    picture.reduced(picture.mixed(QUADRATURE)));
        }
    }

    private Fsim() {}

    static double grey(Features x, Features y) {
        return Similarity.pooled(x.congruency(), y.congruency(), i -> shape(x, y, i));
    }

    static double colour(Features x, Features y) {
        return Similarity.pooled(x.congruency(), y.congruency(), i -> {
            double chroma = Similarity.of(x.inPhase(), y.inPhase(), i, 200)
                    * Similarity.of(x.quadrature(), y.quadrature(), i, 200);
            return shape(x, y, i) * Similarity.power(chroma, 0.03);
        });
    }

    private static double shape(Features x, Features y, int i) {
        return Similarity.of(x.congruency(), y.congruency(), i, 0.85)
                * Similarity.of(x.gradient(), y.gradient(), i, 160);
    }
}
