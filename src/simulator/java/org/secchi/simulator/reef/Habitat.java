package org.secchi.simulator.reef;

import java.util.List;
import org.secchi.simulator.Vec3;

/**
 * What sets one kind of reef apart from another.
 *
 * @param sunshine the share of the daylight that still comes straight from the sun
 * @param snowflakes how many specks of marine snow drift before the camera
 * @param altitude the camera's height over the sand, in metres
 * @param tilt how far the camera looks down, as a slope
 */
public record Habitat(
        Water water,
        double sunshine,
        int snowflakes,
        double altitude,
        double tilt,
        Vec3 sand,
        Vec3 turf,
        Vec3 crust,
        FishSpecies schooling,
        List<FishSpecies> solitary) {
    public static final Habitat KELP_BED = new Habitat(
            Water.COASTAL_GREEN,
            /* sunshine= */ 0.35,
            /* snowflakes= */ 2200,
            /* altitude= */ 1.05,
            /* tilt= */ 0.22,
            /* sand= */ new Vec3(0.5, 0.43, 0.29),
            /* turf= */ new Vec3(0.15, 0.145, 0.055),
            /* crust= */ new Vec3(0.38, 0.23, 0.21),
            /* schooling= */ FishSpecies.POLLACK,
            /* solitary= */ List.of(FishSpecies.WRASSE, FishSpecies.BREAM));
    public static final Habitat CORAL_GARDEN = new Habitat(
            Water.OCEAN_BLUE,
            /* sunshine= */ 0.6,
            /* snowflakes= */ 600,
            /* altitude= */ 1.45,
            /* tilt= */ 0.24,
            /* sand= */ new Vec3(0.64, 0.58, 0.44),
            /* turf= */ new Vec3(0.24, 0.19, 0.09),
            /* crust= */ new Vec3(0.46, 0.3, 0.25),
            /* schooling= */ FishSpecies.SNAPPER,
            /* solitary= */ List.of(FishSpecies.SERGEANT, FishSpecies.TANG));
    static final Habitat HARBOUR_BED = new Habitat(
            Water.HARBOUR,
            /* sunshine= */ 0.2,
            /* snowflakes= */ 300,
            /* altitude= */ 1.05,
            /* tilt= */ 0.24,
            /* sand= */ new Vec3(0.5, 0.43, 0.29),
            /* turf= */ new Vec3(0.15, 0.145, 0.055),
            /* crust= */ new Vec3(0.38, 0.23, 0.21),
            /* schooling= */ FishSpecies.POLLACK,
            /* solitary= */ List.of(FishSpecies.SERGEANT, FishSpecies.WRASSE));
    static final Habitat DEEP_SLOPE = new Habitat(
            Water.DEEP,
            /* sunshine= */ 0,
            /* snowflakes= */ 0,
            /* altitude= */ 1.05,
            /* tilt= */ 0.2,
            /* sand= */ new Vec3(0.5, 0.43, 0.29),
            /* turf= */ new Vec3(0.15, 0.145, 0.055),
            /* crust= */ new Vec3(0.38, 0.23, 0.21),
            /* schooling= */ FishSpecies.POLLACK,
            /* solitary= */ List.of(FishSpecies.BREAM, FishSpecies.WRASSE));
}
