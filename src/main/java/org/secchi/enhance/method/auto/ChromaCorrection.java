package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.ramp;

/**
 * The new colour of each pixel, as red less green and blue less green. It starts from the {@link ColourBalance}, and holds
 * back what would show as a fault.
 */
record ChromaCorrection(ChannelFormula red, ChannelFormula blue) {
    static final ChromaCorrection UNCHANGED = new ChromaCorrection(
            ChannelFormula.RED.minus(ChannelFormula.GREEN), ChannelFormula.BLUE.minus(ChannelFormula.GREEN));

    /** The levels of cast that a balance may add. Sand may well turn yellow. */
    private static final double NEW_CAST = 35;

    /** Red is lowered by this many times the water's usual excess, so that its warmer parts are covered too. */
    private static final double MARGIN = 1.3;

    private static final double LAMP_TINT_REMOVED = 0.5;

    /** Open water keeps at least this share of the lead that green had over red. */
    private static final double WATER_KEPT = 0.1;

    /** Haze thins colour as it thins contrast. This gives some of it back and leaves the mean colour alone. */
    static ChromaCorrection saturatedAboutMean(ChannelStatistics channels, double gain) {
        return gain == 1
                ? UNCHANGED
                : new ChromaCorrection(
                        UNCHANGED.red.plus(gain - 1, channels.centred(UNCHANGED.red)),
                        UNCHANGED.blue.plus(gain - 1, channels.centred(UNCHANGED.blue)));
    }

    /** Darkness thins all colour alike, the mean colour too. */
    static ChromaCorrection saturated(double gain) {
        return new ChromaCorrection(UNCHANGED.red.times(gain), UNCHANGED.blue.times(gain));
    }

    /** A lamp's tint grows with its light. Taking it out in proportion leaves the dark water around the pool as it is. */
    static ChromaCorrection whiterLamp(ChannelStatistics channels) {
        double share = -LAMP_TINT_REMOVED / Math.max(1, channels.luma().mean());
        return new ChromaCorrection(
                UNCHANGED.red.plus(share * channels.mean(UNCHANGED.red), channels.toLuma()),
                UNCHANGED.blue.plus(share * channels.mean(UNCHANGED.blue), channels.toLuma()));
    }

    ChromaCorrection towards(ChromaCorrection other, double share) {
        return share == 0 ? this : new ChromaCorrection(red.towards(other.red, share), blue.towards(other.blue, share));
    }

    /** With no more than this gain on colour. What follows from luma is left, since it adds no blotches. */
    ChromaCorrection limitedTo(double gain, ChannelStatistics channels) {
        return new ChromaCorrection(limited(red, gain, channels), limited(blue, gain, channels));
    }

    private static ChannelFormula limited(ChannelFormula difference, double gain, ChannelStatistics channels) {
        double share = gain / Math.max(gain, channels.gainOnColour(difference));
        return share == 1 ? difference : difference.plus(share - 1, channels.beyondLuma(difference));
    }

    /**
     * With a mean colour that lies between the old one and grey, or not far beyond. One bright red thing in
     * pale water would otherwise hold red back and turn all the rest green.
     */
    ChromaCorrection withoutNewCast(ChannelStatistics channels) {
        return new ChromaCorrection(between(red, UNCHANGED.red, channels), between(blue, UNCHANGED.blue, channels));
    }

    private static ChannelFormula between(ChannelFormula difference, ChannelFormula old, ChannelStatistics channels) {
        double was = channels.mean(old);
        double is = channels.mean(difference);
        return difference.plus(Math.clamp(is, Math.min(0, was) - NEW_CAST, Math.max(0, was) + NEW_CAST) - is);
    }

    /** With as much less red as keeps smooth, cool parts of the picture cool: open water, or a sky. */
    ChromaCorrection withCoolWater(CellSums cells, double grain) {
        // Fine sand measures as grain too, and is no water.
        double noise = Math.min(grain, 2) / 3;
        double squares = 0;
        double weights = 0;
        for (int cell = 0; cell < cells.sampleGrid.size(); cell++) {
            float r = cells.rgb[0][cell];
            float g = cells.rgb[1][cell];
            float b = cells.rgb[2][cell];
            double water = cells.shown[cell]
                    * ramp(cells.rough(cell), 1.8 + noise, 0.6 + noise)
                    * ramp(Math.max(g, b) - r, 0, 15);
            double excess = Math.max(0, red.at(r, g, b) - WATER_KEPT * (r - g));
            squares += water * excess * excess;
            // A few smooth cells in a rough scene are sand or the side of a fish, and weigh little against this.
            weights += water + 0.03 * cells.shown[cell];
        }
        return new ChromaCorrection(red.plus(-MARGIN * Math.sqrt(squares / weights)), blue);
    }
}
