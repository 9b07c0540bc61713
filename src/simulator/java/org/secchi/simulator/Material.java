package org.secchi.simulator;

/** The colour of a surface before it is lit. */
@FunctionalInterface
public interface Material {
    Vec3 colour(RayHit hit);

    static Material plain(Vec3 colour) {
        return _ -> colour;
    }
}
