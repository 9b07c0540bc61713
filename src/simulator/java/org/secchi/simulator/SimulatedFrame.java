package org.secchi.simulator;

import java.util.List;

/**
 * One simulated frame with its ground truth. Both pictures are sRGB, three bytes to the pixel (red, green, blue), in
 * rows from the top with no padding. The arrays belong to the caller.
 *
 * @param observed what the camera records
 * @param clear the same view with no water, haze, marine snow, blur or noise
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of pixels, never compared or used as a key.
public record SimulatedFrame(int width, int height, byte[] observed, byte[] clear, List<TargetBox> targets) {}
