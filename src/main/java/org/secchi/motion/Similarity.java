package org.secchi.motion;

/** A shift, a small turn and a small growth about the picture's centre. The growth is that of a camera that moves forward. */
record Similarity(double x, double y, double turn, double growth) {
    static final Similarity NONE = new Similarity(0, 0, 0, 0);

    /** The one that moves both patches as they have moved. */
    static Similarity through(Patch one, Patch other) {
        double apartX = other.x - one.x;
        double apartY = other.y - one.y;
        double moreX = other.shiftX - one.shiftX;
        double moreY = other.shiftY - one.shiftY;
        double squared = apartX * apartX + apartY * apartY;
        double turn = (apartX * moreY - apartY * moreX) / squared;
        double growth = (apartX * moreX + apartY * moreY) / squared;
        return new Similarity(
                one.shiftX - growth * one.x + turn * one.y, one.shiftY - turn * one.x - growth * one.y, turn, growth);
    }

    /** Whether the shifts differ by less than half of the other's. */
    boolean resembles(Similarity other) {
        return 2 * StrictMath.hypot(x - other.x, y - other.y) < StrictMath.hypot(other.x, other.y);
    }

    double shiftX(double atX, double atY) {
        return x + growth * atX - turn * atY;
    }

    double shiftY(double atX, double atY) {
        return y + turn * atX + growth * atY;
    }
}
