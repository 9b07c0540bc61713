package org.secchi.simulator;

import java.util.List;

/** A world at one moment, ready to be drawn. */
public record WorldSnapshot(
        PinholeCamera camera, List<SurfacePatch> scenery, List<TargetModel> targets, Optics optics) {
    /** A target, and the patches that it is made of. */
    public record TargetModel(TargetBox.Kind kind, List<SurfacePatch> patches) {}

    /** The light along one line of sight, without and with the water or haze in between. */
    public record Radiance(Vec3 clear, Vec3 observed) {}

    /** How light gets from the world to the camera. */
    public interface Optics {
        Radiance fromSurface(RayHit hit, Material material);

        Radiance fromBackground(Vec3 sight);
    }
}
