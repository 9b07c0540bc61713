package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import org.secchi.enhance.analysis.FalseColourDetector;
import org.secchi.enhance.analysis.NoiseEstimator;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** Decides a frame's {@link GlobalGrade} from its measures. */
final class GlobalGradeFitter {
    /** The standard deviation that noise may be amplified to in murk, where the local stage calms it, in levels. */
    private static final double BEARABLE_NOISE = 12;

    /** In haze, colour that is not balanced gains this power of what luma gains. */
    private static final double COLOUR_PER_CONTRAST = 0.3;

    private static final double EMPTY_WATER_KEPT = 0.85;
    private static final double GAIN_IN_EMPTY_WATER = 1.8;

    private final Auto auto;
    private final ColourSpace.Matrix matrix;
    private final ChannelStatistics channels;
    private final ColourBalance balance;
    private final ToneCurve tone;
    private final MurkMeter murkMeter;
    private final MurkCurve murkCurve = new MurkCurve();
    private final FalseColourDetector falseColourDetector = new FalseColourDetector();

    GlobalGradeFitter(Auto auto, ColourSpace.Matrix matrix, MurkMeter murkMeter) {
        this.murkMeter = murkMeter;
        this.auto = auto;
        this.matrix = matrix;
        channels = new ChannelStatistics(matrix);
        balance = new ColourBalance(auto);
        tone = new ToneCurve(auto.get(FittedConstant.EXPOSURE));
    }

    /** The noise that is left is a standard deviation in levels. */
    void decide(Frame frame, Region region, FrameMeasurements measures, double noiseLeft, GlobalGrade global) {

        channels.count(measures.frameSample);
        Histogram luma = channels.luma();
        NoiseEstimator noise = measures.frameSample.noise();
        DeclaredScene declared = auto.scene();
        double falseColour = declared.allowsThermal() ? falseColourDetector.weigh(measures.frameSample) : 0;
        // In false colour, another luma would stand for another temperature.
        double limit = Levels.mix(noise.limit(auto.maxGain()), 1, falseColour);
        Murk murk =
                murkMeter.measure(frame, region, measures, channels, noiseLeft).times(1 - falseColour);
        double murkLimit = Math.clamp(BEARABLE_NOISE / noiseLeft, limit, auto.maxGainInMurk());
        SceneWeights scene = declared.weights(SceneEvidence.weigh(measures, channels, murk, falseColour), murk);
        double enough = ramp(measures.frameSample.shown(), 0.003, 0.06);
        // With nothing but water in view, a balance would make the water grey, and a stretch would swing with every
        // fish.
        double empty = SceneEvidence.emptyWater(measures) * (1 - scene.surface()) * (1 - murk.narrow());
        // A gain limit of 1 asks for the picture as it is.
        double tinted = scene.tinted() * enough * (1 - EMPTY_WATER_KEPT * empty) * ramp(auto.maxGain(), 1, 1.5);

        ColourBalance.Result balanced = balance.fit(measures.frameSample, channels, scene, limit);
        ChannelFormula distance = distance(balanced);
        ChannelFormula stretched =
                balance.stretch(channels.toLuma(), luma, limit).towards(lumaOf(balanced, distance), tinted);
        double slope = Levels.mix(
                Math.max(1, channels.rise(stretched)),
                Math.clamp(channels.rise(stretched), 1, GAIN_IN_EMPTY_WATER),
                empty);
        tone.fit(luma, slope, Levels.mix(channels.mean(stretched), luma.mean(), empty), scene, limit, global.curve);
        double murkGain = murkCurve.blendInto(global.curve, murk, murkLimit);
        MurkCurve.keepContrast(global.curve, luma, scene, murk.faint());
        global.set(new GlobalGrade.Clearing(
                murk.faint(),
                murk.narrow(),
                murkLimit,
                murkGain,
                murk.faint()
                        * scene.haze()
                        * (1 - scene.surface())
                        * (1 - scene.lamp())
                        * measures.lighting.pool(measures.cells),
                // Under water, or in coloured light, strong colour is the whole scene's and no navigation light's.
                murk.narrow() * (1 - scene.underwater()) * ramp(cast(), 0.45, 0.25)));

        double greyWater = declared == DeclaredScene.UNDERWATER ? 0 : SceneEvidence.greyWater(measures, channels);
        ChromaCorrection own = tintOf(balanced, distance);
        ChromaCorrection clear =
                scene.lamp() == 0 ? own : own.towards(ChromaCorrection.whiterLamp(channels), scene.lamp());
        ChromaCorrection tint = ChromaCorrection.saturatedAboutMean(
                        channels,
                        Levels.mix(
                                Levels.power(slope, COLOUR_PER_CONTRAST * scene.haze() * (1 - empty)),
                                Math.sqrt(murkGain),
                                murk.narrow()))
                .towards(ChromaCorrection.saturated(Math.sqrt(murkGain)), murk.night())
                .towards(clear, tinted * (1 - auto.get(FittedConstant.BLUE_KEPT) * ramp(blueness(), 0, 60)))
                .towards(ChromaCorrection.UNCHANGED, greyWater * (1 - murk.night()))
                .limitedTo(noise.colourLimit(auto.maxGain()), channels)
                .withoutNewCast(channels)
                .withCoolWater(measures.cells, noise.grain())
                .towards(ChromaCorrection.UNCHANGED, declared.keepsColour() ? 1 : falseColour);
        // Open water says nothing of what colour things have, so the last seabed's balance is kept through it.
        double textured = measures.cells.texturedShare(noise.grain(), Levels.mix(1, murkGain, murk.narrow()));
        double confidence = Levels.mix(1, textured, scene.underwater());
        double tail = auto.get(FittedConstant.TAIL);
        global.set(
                scene,
                tint,
                confidence,
                channels.beyondLuma(stretched).times((1 - scene.lamp()) * (1 - murk.narrow())),
                new GlobalGrade.Bounds(
                        limit,
                        noise.grain(),
                        luma.smoothQuantile(tail),
                        luma.smoothQuantile(1 - tail),
                        measures.lighting.brightest(),
                        enough));
    }

    private ChannelFormula lumaOf(ColourBalance.Result balanced, ChannelFormula distance) {
        return balanced.luma(matrix)
                .plus(-auto.get(FittedConstant.FAR_VEIL), distance)
                .plus(-auto.get(FittedConstant.BLUE_GLARE) * Math.max(0, blueness()));
    }

    private ChromaCorrection tintOf(ColourBalance.Result balanced, ChannelFormula distance) {
        ChannelFormula red = balanced.red().minus(balanced.green()).plus(-auto.get(FittedConstant.FAR_RED), distance);
        ChannelFormula blue = balanced.blue().minus(balanced.green());
        double greyer = auto.get(FittedConstant.GREY_WORLD);
        return new ChromaCorrection(red.plus(-greyer * channels.mean(red)), blue.plus(-greyer * channels.mean(blue)));
    }

    /** How much bluer a pixel is than the rest, in water that takes red: a sign of how much farther away it is. */
    private ChannelFormula distance(ColourBalance.Result balanced) {
        ChannelFormula bluer = balanced.blue().minus(balanced.green());
        return bluer.scaled(channels.lost(0), -channels.lost(0) * channels.mean(bluer));
    }

    /** How far the mean colour lies from grey, as a share of its strongest channel. */
    private double cast() {
        double most = Math.max(channels.mean(0), Math.max(channels.mean(1), channels.mean(2)));
        double least = Math.min(channels.mean(0), Math.min(channels.mean(1), channels.mean(2)));
        return (most - least) / (most + 20);
    }

    private double blueness() {
        return channels.mean(2) - channels.mean(1);
    }
}
