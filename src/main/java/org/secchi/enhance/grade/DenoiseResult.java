package org.secchi.enhance.grade;

import org.jspecify.annotations.Nullable;
import org.secchi.kernel.Fractions;

/**
 * What the temporal filter did to a frame, which tells a grade how much gain the picture bears.
 *
 * @param inputNoise the standard deviation of the luma's noise before the filter, in stored levels
 * @param remaining the share of that deviation that is left in the still parts of the picture, up to 1
 * @param lumaFraction what rounding to 8 bits took from each luma sample. It is null for RGB
 */
public record DenoiseResult(
        double inputNoise, double remaining, @Nullable Fractions lumaFraction) {}
