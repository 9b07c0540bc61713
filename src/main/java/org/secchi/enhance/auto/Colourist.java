package org.secchi.enhance.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.survey.Noise;
import org.secchi.frame.Colour;

/** Decides a frame's {@link Look} from its measures. */
final class Colourist {
    /** Even with the gain limit off, a picture of 8 bits bears no more. */
    private static final double MOST_GAIN = 8;

    /** In haze, colour that is not balanced gains this power of what luma gains. */
    private static final double COLOUR_PER_CONTRAST = 0.3;

    private static final double EMPTY_WATER_KEPT = 0.85;
    private static final double GAIN_IN_EMPTY_WATER = 1.8;

    private final Auto auto;
    private final Colour.Matrix matrix;
    private final Channels channels;
    private final Balance balance;
    private final Tone tone;

    Colourist(Auto auto, Colour.Matrix matrix) {
        this.auto = auto;
        this.matrix = matrix;
        channels = new Channels(matrix);
        balance = new Balance(auto);
        tone = new Tone(auto.get(Constant.EXPOSURE));
    }

    void decide(Measures measures, Look look) {
        channels.count(measures.survey);
        Histogram luma = channels.luma();
        Noise noise = measures.survey.noise();
        double limit = noise.limit(Math.min(auto.maxGain(), MOST_GAIN));
        Sight sight = Evidence.weigh(measures, channels);
        double enough = ramp(measures.survey.shown(), 0.003, 0.06);
        // With nothing but water in view, a balance would make the water grey, and a stretch would swing with every
        // fish.
        double empty = Evidence.emptyWater(measures) * (1 - sight.surface());
        // A gain limit of 1 asks for the picture as it is.
        double tinted = sight.tinted() * enough * (1 - EMPTY_WATER_KEPT * empty) * ramp(auto.maxGain(), 1, 1.5);

        Balance.Result balanced = balance.fit(measures.survey, channels, sight, limit);
        Formula distance = distance(balanced);
        Formula stretched = balance.stretch(channels.toLuma(), luma, limit).towards(lumaOf(balanced, distance), tinted);
        double slope = Levels.mix(
                Math.max(1, channels.rise(stretched)),
                Math.clamp(channels.rise(stretched), 1, GAIN_IN_EMPTY_WATER),
                empty);
        tone.fit(luma, slope, Levels.mix(channels.mean(stretched), luma.mean(), empty), sight, limit, look.curve);

        Tint own = tintOf(balanced, distance);
        Tint clear = sight.lamp() == 0 ? own : own.towards(Tint.whiterLamp(channels), sight.lamp());
        Tint tint = Tint.livelier(channels, Levels.power(slope, COLOUR_PER_CONTRAST * sight.haze() * (1 - empty)))
                .towards(clear, tinted * (1 - auto.get(Constant.BLUE_KEPT) * ramp(blueness(), 0, 60)))
                .towards(Tint.UNCHANGED, Evidence.greyWater(measures, channels))
                .limitedTo(noise.colourLimit(auto.maxGain()), channels)
                .withoutNewCast(channels)
                .withCoolWater(measures.cells, noise.grain());
        double tail = auto.get(Constant.TAIL);
        look.set(
                sight,
                tint,
                channels.beyondLuma(stretched).times(1 - sight.lamp()),
                new Look.Bounds(
                        limit,
                        noise.grain(),
                        luma.smoothQuantile(tail),
                        luma.smoothQuantile(1 - tail),
                        measures.lighting.brightest(),
                        enough));
    }

    private Formula lumaOf(Balance.Result balanced, Formula distance) {
        return balanced.luma(matrix)
                .plus(-auto.get(Constant.FAR_VEIL), distance)
                .plus(-auto.get(Constant.BLUE_GLARE) * Math.max(0, blueness()));
    }

    private Tint tintOf(Balance.Result balanced, Formula distance) {
        Formula red = balanced.red().minus(balanced.green()).plus(-auto.get(Constant.FAR_RED), distance);
        Formula blue = balanced.blue().minus(balanced.green());
        double greyer = auto.get(Constant.GREY_WORLD);
        return new Tint(red.plus(-greyer * channels.mean(red)), blue.plus(-greyer * channels.mean(blue)));
    }

    /** How much bluer a pixel is than the rest, in water that takes red: a sign of how much farther away it is. */
    private Formula distance(Balance.Result balanced) {
        Formula bluer = balanced.blue().minus(balanced.green());
        return bluer.scaled(channels.lost(0), -channels.lost(0) * channels.mean(bluer));
    }

    private double blueness() {
        return channels.mean(2) - channels.mean(1);
    }
}
