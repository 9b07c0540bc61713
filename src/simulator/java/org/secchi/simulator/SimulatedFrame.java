package org.secchi.simulator;

import java.util.List;

/**
 * One simulated frame with its ground truth. The pictures are sRGB, three bytes to the pixel (red, green, blue), in
 * rows from the top with no padding. The arrays belong to the caller.
 *
 * @param observed what the camera records
 * @param clear the same view with no water, haze, marine snow, blur or noise
 * @param snowless what the camera records without the lamp-lit snow, with the same noise. In a scene that has none, it
 *     is the array {@code observed}
 * @param shake what the camera's mount has done to the picture
 * @param horizonDegrees how far the true horizon is turned clockwise in the picture
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of pixels, never compared or used as a key.
public record SimulatedFrame(
        int width,
        int height,
        byte[] observed,
        byte[] clear,
        byte[] snowless,
        List<TargetBox> targets,
        CameraShake.Displacement shake,
        double horizonDegrees) {}
