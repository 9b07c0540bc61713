package org.secchi.motion;

/** One place in the picture, and how what is there has moved since the frame before. Lengths are in the small image's pixels. */
final class Patch {
    /** Its centre, from the picture's centre. */
    final double x;

    final double y;

    double shiftX;
    double shiftY;

    /** How well it matched, from 0 for not at all to 1. */
    double quality;

    /** From 0 to 1: how clearly something stands still behind what has moved, as a seabed does behind snow. */
    double behindStands;

    /** From 0 to 1: how much its place counts. The nearer the sea, the more it moves by itself. */
    double distance = 1;

    /** The directions in which the shift is known, as a matrix with eigenvalues up to 1. An edge says nothing along itself. */
    double knownXx;

    double knownXy;
    double knownYy;

    /** How far the shift may be off. */
    double tolerance;

    /** From 0 to 1: how well it has lately agreed with the scene's motion. */
    double trust;

    /** From 0 to 1: how sure it is that this is burnt-in text or a part of the vessel, which stays while the scene moves. */
    double fixed;

    Patch(double x, double y) {
        this.x = x;
        this.y = y;
    }

    double weight() {
        return quality * distance;
    }

    /** From 0 to 1: how well its shift agrees with this motion, with its tolerance widened by a factor. */
    double agreement(Similarity motion, double slack) {
        double offX = shiftX - motion.shiftX(x, y);
        double offY = shiftY - motion.shiftY(x, y);
        double squared = knownXx * offX * offX + 2 * knownXy * offX * offY + knownYy * offY * offY;
        double allowed = tolerance * tolerance * slack * slack;
        double share = allowed / (allowed + squared);
        return share * share;
    }
}
