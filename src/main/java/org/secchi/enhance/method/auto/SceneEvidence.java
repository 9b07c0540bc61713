package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import org.secchi.enhance.analysis.FrameSample;
import org.secchi.enhance.grade.Levels;

/**
 * The signs by which a scene is known. Each is a ramp between a value that plainly says no and one that plainly says
 * yes, and they were set by looking at the evaluation sets. They are wide, so that a passing fish seldom tips one.
 */
final class SceneEvidence {
    private SceneEvidence() {}

    /** Each kind on its own evidence. {@link DeclaredScene#weights} settles which rules out which. */
    static SceneWeights weigh(FrameMeasurements measures, ChannelStatistics channels, Murk murk, double falseColour) {
        double lit = 1 - blackWater(measures);
        // Fog and darkness thin colour as they thin contrast.
        double colourfulness = channels.colourfulness() * Levels.mix(1, 5, murk.narrow());
        double grey = ramp(colourfulness, 3, 1) * ramp(measures.frameSample.unlit(), 0.9, 0.6);

        double darkest = channels.luma().smoothQuantile(0.005);
        double range = channels.luma().smoothQuantile(0.995) - darkest;
        double sea =
                lit * sea(measures.cells, measures.frameSample.noise().grain()) * (1 - silt(measures.cells, range));
        // The less of the range a picture spans, the thinner a veil need be to count.
        double haze =
                Math.max(ramp(darkest, 36, 56) * ramp(range, 215, 175), ramp(darkest, 25, 45) * ramp(range, 170, 145))
                        * lit;
        return new SceneWeights(
                underwater(channels, range) * (1 - daylight(measures.frameSample, range)),
                haze,
                lamp(measures, channels) * (1 - murk.narrow()),
                sea,
                grey,
                murk.night(),
                falseColour);
    }

    /** In smooth grey water, what little colour there is is noise. */
    static double greyWater(FrameMeasurements measures, ChannelStatistics channels) {
        double texture = measures.cells.mean(measures.cells.roughAcross)
                - measures.frameSample.noise().grain();
        return ramp(texture, 2.6, 1.3) * ramp(channels.colourfulness(), 30, 18);
    }

    /** Nearly all of the picture is as smooth as open water. */
    static double emptyWater(FrameMeasurements measures) {
        return ramp(measures.cells.mean(measures.cells.smooth), 0.65, 0.92);
    }

    private static double underwater(ChannelStatistics channels, double range) {
        double red = channels.mean(0);
        double green = channels.mean(1);
        double blue = channels.mean(2);
        // A picture that spans the range as it is needs more of a cast before it is taken for one under water.
        double clear = ramp(range, 150, 205);
        double lostRed = Math.max(green, (green + blue) / 2) - red;
        // Olive water has lost its blue. So has a brown or a sunlit scene, but there red leads.
        double lostBlue = Math.min(0.6 * (green - blue), 2 * (green - red) + 18);
        return ramp(Math.max(lostRed / (green + 20) - 0.045 * clear, lostBlue / (green + 20) - 0.15 * clear), 0, 0.08);
    }

    /**
     * Water takes the red, or the blue, from all that is in it. So a green lake or a blue harbour is known by the sky, the
     * foam and the paint beside it, which are still white. A lamp or a manipulator covers too little to count, and milky
     * water has no darker parts.
     */
    private static double daylight(FrameSample sample, double range) {
        int[] reds = sample.channel(0);
        int[] greens = sample.channel(1);
        int[] blues = sample.channel(2);
        boolean[] hidden = sample.hidden();
        int white = 0;
        for (int i = 0; i < hidden.length; i++) {
            boolean neutral = reds[i] >= 0.85 * greens[i] && blues[i] >= 0.97 * Math.max(reds[i], greens[i]);
            white += !hidden[i] && reds[i] >= 155 && neutral ? 1 : 0;
        }
        return ramp((double) white / hidden.length, 0.03, 0.08) * ramp(range, 140, 180);
    }

    private static double lamp(FrameMeasurements measures, ChannelStatistics channels) {
        IlluminationMap lighting = measures.lighting;
        // Daylight comes from above, and leaves deep water blue.
        double notOverhead =
                ramp(measures.cells.meanAtTop(measures.cells.luma) / (lighting.brightest() + 1), 0.9, 0.45);
        double notBlue = ramp(channels.mean(2) - channels.mean(1), 45, 10);
        double fallsOff = Math.min(ramp(lighting.darkest(), 110, 35), ramp(lighting.fallOff(), 1.4, 3.4));
        double pool = Math.min(Math.min(fallsOff, notOverhead), ramp(lighting.smoothness(), 0.65, 0.94));
        return Math.max(Math.max(pool, ramp(lighting.darkest(), 44, 20)) * notBlue, blackWater(measures));
    }

    private static double blackWater(FrameMeasurements measures) {
        return ramp(measures.frameSample.unlit(), 0.15, 0.4);
    }

    private static double sea(CellSums cells, double grain) {
        double paleness = (cells.meanAtTop(cells.rgb[0]) + 1) / (cells.meanAtTop(cells.rgb[1]) + 1);
        double brightness = (cells.meanAtTop(cells.luma) + 1) / (cells.meanOfLowerHalf(cells.luma) + 1);
        double skyTexture = cells.meanAtTop(cells.roughAcross) - grain;
        // Seen from a deck, waves are long streaks. A seabed is about as rough one way as the other.
        double streaks =
                (cells.meanOfLowerHalf(cells.roughDown) + 0.3) / (cells.meanOfLowerHalf(cells.roughAcross) + 0.3);
        double waves = ramp(streaks, 1.35, 1.7);
        double ripples = ramp(streaks, 1.1, 1.25) * ramp(skyTexture, 1.8, 1);
        double clearness = HorizonDetector.clearness(cells) * ramp(skyTexture, 3.5, 1.8);
        double horizon = ramp(clearness, 0.65, 0.9);
        double underPaleSky =
                Math.max(waves * ramp(paleness, 0.62, 0.78), Math.max(horizon, ripples) * ramp(paleness, 0.72, 0.82));
        double underBlueSky = Math.max(
                horizon * Math.max(waves, ripples) * ramp(paleness, 0.35, 0.5),
                ramp(clearness, 0.85, 0.97) * ramp(paleness, 0.5, 0.62));
        return Math.max(underPaleSky, underBlueSky) * ramp(brightness, 0.85, 1.05);
    }

    /**
     * Ripples of sand under silt look like waves under fog. But a sky is green only where it is too bright for the camera,
     * and green surf, unlike silt, leaves the picture its range.
     */
    private static double silt(CellSums cells, double range) {
        double green = cells.meanAtTop(cells.rgb[1]);
        double next = Math.max(cells.meanAtTop(cells.rgb[0]), cells.meanAtTop(cells.rgb[2]));
        return ramp((green - next) / (green + 1), 0.04, 0.08) * ramp(green, 220, 180) * ramp(range, 190, 150);
    }
}
