package org.secchi.simulator;

/**
 * A point in the loop. All motion is a function of it that ends where it began, so a clip repeats without a seam.
 *
 * @param phase the share of the loop gone by, from 0 to 1
 */
public record LoopTime(double phase) {
    static LoopTime at(double seconds) {
        double loops = seconds / Scene.LOOP_SECONDS;
        return new LoopTime(loops - Math.floor(loops));
    }

    /** Swings between -1 and 1 a whole number of times in a loop, starting {@code lead} turns ahead. */
    public double swing(int cycles, double lead) {
        return Math.sin(Math.TAU * (cycles * phase + lead));
    }

    /** An irregular swing within -1 and 1, such as that of a vehicle holding its station. */
    public double wander(double lead) {
        return 0.75 * swing(1, lead) + 0.2 * swing(2, 3.7 * lead) + 0.05 * swing(5, 7.3 * lead);
    }
}
