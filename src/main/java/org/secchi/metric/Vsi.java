package org.secchi.metric;

import org.secchi.frame.Mix;

/** The visual saliency-induced index (Zhang, Shen and Li 2014). */
final class Vsi {
    private static final Mix L = new Mix(0.06, 0.63, 0.27, 0);
    private static final Mix M = new Mix(0.30, 0.04, -0.35, 0);
    private static final Mix N = new Mix(0.34, -0.60, 0.17, 0);

    record Features(Field saliency, Field gradient, Field m, Field n) {
        static Features of(Specimen picture) {
            return new Features(
                    picture.reduced(Saliency.of(picture)::at),
                    picture.reduced(picture.mixed(L)).gradient(Field.Smoothing.SCHARR),
                    picture.reduced(picture.mixed(M)),
                    picture.reduced(picture.mixed(N)));
        }
    }

    private Vsi() {}

    static double of(Features x, Features y) {
        return Similarity.pooled(x.saliency(), y.saliency(), i -> {
            double chroma = Similarity.of(x.m(), y.m(), i, 130) * Similarity.of(x.n(), y.n(), i, 130);
            return Similarity.of(x.saliency(), y.saliency(), i, 1.27)
                    * Math.pow(Similarity.of(x.gradient(), y.gradient(), i, 386), 0.4)
                    * Similarity.power(chroma, 0.02);
        });
    }
}
