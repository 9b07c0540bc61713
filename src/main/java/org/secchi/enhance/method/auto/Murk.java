package org.secchi.enhance.method.auto;

/**
 * How poor the view is. Each weight is from 0 to 1.
 *
 * @param faint most of the picture has little local contrast, which calls for the local stage
 * @param narrow a real scene lies within a few levels, as in thick fog or the dark, which calls for a full stretch
 * @param night the whole picture is dim, and shows a scene all the same
 * @param low the luma at which the scene starts
 * @param high the luma at which it ends, without its highlights
 * @param mean its mean luma
 */
record Murk(double faint, double narrow, double night, double low, double high, double mean) {
    /** The same levels, with this share of each weight. */
    Murk times(double share) {
        return new Murk(share * faint, share * narrow, share * night, low, high, mean);
    }
}
