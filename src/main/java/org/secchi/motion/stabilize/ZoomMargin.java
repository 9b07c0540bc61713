package org.secchi.motion.stabilize;

/** How far a {@link Viewport} of this zoom can turn and shift before it would leave the picture. */
record ZoomMargin(int width, int height, double zoom) {
    private static final double SHAKE_ZOOM = 1.15;

    /** A horizon that is tilted by 12° still leaves room for shake. */
    private static final double HORIZON_ROLL = Math.toRadians(15);

    /** The warp could go further, but no camera that is of use does. */
    private static final double MOST_ROLL = Math.toRadians(25);

    /** The share of the margin that roll may take, unless it levels the horizon. */
    private static final double SHAKE_ROLL_SHARE = 0.55;

    static double defaultZoom(Stabilization mode, int width, int height) {
        double aspect = (double) Math.max(width, height) / Math.min(width, height);
        return mode == Stabilization.HORIZON
                ? Math.min(2, StrictMath.cos(HORIZON_ROLL) + aspect * StrictMath.sin(HORIZON_ROLL))
                : SHAKE_ZOOM;
    }

    double mostRoll() {
        double diagonal = StrictMath.hypot(width, height);
        double shorter = Math.min(width, height);
        double roll = StrictMath.asin(Math.min(1, zoom * shorter / diagonal)) - StrictMath.asin(shorter / diagonal);
        return Math.min(MOST_ROLL, roll);
    }

    double mostShakeRoll() {
        return SHAKE_ROLL_SHARE * mostRoll();
    }

    double roomX(double roll) {
        return room(width, height, roll);
    }

    double roomY(double roll) {
        return room(height, width, roll);
    }

    private double room(int side, int otherSide, double roll) {
        return Math.max(0, side - (side * StrictMath.cos(roll) + otherSide * Math.abs(StrictMath.sin(roll))) / zoom)
                / 2;
    }
}
