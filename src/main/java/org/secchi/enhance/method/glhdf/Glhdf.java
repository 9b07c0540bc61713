package org.secchi.enhance.method.glhdf;

import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.frame.Format;

/**
 * Global and local equalization of histogram with dual-image fusion (Bai et al. 2020). It removes the colour of the
 * water and brings out local contrast, at the price of amplified noise where the picture is dark or flat.
 *
 * <p>Each switch is one of the paper's four stages, and turning one off gives its ablation.
 *
 * @param picr centre each channel on its own surroundings
 * @param geh stretch each channel between its tails
 * @param leh equalize the dark and the bright part of each channel. Without it the stretched picture is the result
 * @param fusion fuse the stretched and the equalized picture. Without it the equalized one is the result
 */
public record Glhdf(boolean picr, boolean geh, boolean leh, boolean fusion) {
    public Grade grade(Format format, MethodForm form) {
        return form.exact() ? new ExactGlhdf(this, format) : new LiveGlhdf(this, format, form.maxGain());
    }

    boolean fuses() {
        return leh && fusion;
    }
}
