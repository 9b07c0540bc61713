package org.secchi.simulator;

import java.util.List;

/** A world at one moment, ready to be drawn. */
record Stage(Camera camera, List<Patch> scenery, List<Actor> actors, Optics optics) {
    /** A target, and the patches that it is made of. */
    record Actor(Target.Kind kind, List<Patch> patches) {}

    /** The light along one line of sight, without and with the water or haze in between. */
    record Light(Vec3 clear, Vec3 observed) {}

    /** How light gets from the world to the camera. */
    interface Optics {
        Light fromSurface(Hit hit, Material material);

        Light fromBackground(Vec3 sight);
    }
}
