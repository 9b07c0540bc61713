package org.secchi.enhance.method.auto;

/** The constants of {@code auto} that were fitted to UIEB's references. docs/quality.md says how. */
public enum FittedConstant {
    /** How much of the red that the water took is refilled from green. */
    RED_REFILL(1.2),
    /** The same for blue, which silt and algae take. */
    BLUE_REFILL(0.2),
    /** How much less red is refilled where a pixel still has its own. */
    RED_FULLNESS(0.68),
    /** What is bluer than the rest is farther away, and gets this much less red back. */
    FAR_RED(1.3),
    /** It also lies behind more veil, and is darkened this much. */
    FAR_VEIL(0.31),
    /** The share of the pixels at each end of a channel that may be stretched to black or white. */
    TAIL(0.0037),
    /** A stretch up to this gain is made in full. Beyond it some veil is left, as a sign of distance. */
    FULL_GAIN(1.8),
    /** How far the mean brightness is moved towards mid-grey. */
    EXPOSURE(0.06),
    /** How much of the cast that is left after the stretch is taken out. */
    GREY_WORLD(0.08),
    /** How much of its own colour a scene in blue water keeps. */
    BLUE_KEPT(0.18),
    /** Blue looks brighter than its luma says, so such a scene is darkened by this share of its blue above green. */
    BLUE_GLARE(0.065);

    private final double fitted;

    FittedConstant(double fitted) {
        this.fitted = fitted;
    }

    public double fitted() {
        return fitted;
    }
}
