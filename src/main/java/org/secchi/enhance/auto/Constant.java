package org.secchi.enhance.auto;

/** The constants of {@code auto} that were fitted to UIEB's references. docs/quality.md says how. */
public enum Constant {
    /** How much of the red that the water took is refilled from green. */
    RED_REFILL(1.3),
    /** The same for blue, which silt and algae take. */
    BLUE_REFILL(0.1),
    /** How much less red is refilled where a pixel still has its own. */
    RED_FULLNESS(0.62),
    /** What is bluer than the rest is farther away, and gets this much less red back. */
    FAR_RED(1.3),
    /** It also lies behind more veil, and is darkened this much. */
    FAR_VEIL(0.33),
    /** The share of the pixels at each end of a channel that may be stretched to black or white. */
    TAIL(0.0036),
    /** A stretch up to this gain is made in full. Beyond it some veil is left, as a sign of distance. */
    FULL_GAIN(1.75),
    /** How far the mean brightness is moved towards mid-grey. */
    EXPOSURE(0.04),
    /** How much of the cast that is left after the stretch is taken out. */
    GREY_WORLD(0.07),
    /** How much of its own colour a scene in blue water keeps. */
    BLUE_KEPT(0.16),
    /** Blue looks brighter than its luma says, so such a scene is darkened by this share of its blue above green. */
    BLUE_GLARE(0.08);

    private final double fitted;

    Constant(double fitted) {
        this.fitted = fitted;
    }

    public double fitted() {
        return fitted;
    }
}
