package org.secchi.detect;

/**
 * A detector's hits and false alarms at one threshold, on one or more pictures.
 *
 * @param found the targets with a detected pixel on them
 * @param falseAlarms the groups of detected pixels that are near no target
 * @param falsePixels the detected pixels that are near no target
 */
public record DetectionScore(long pictures, long pixels, long targets, long found, long falseAlarms, long falsePixels) {
    public DetectionScore plus(DetectionScore other) {
        return new DetectionScore(
                pictures + other.pictures,
                pixels + other.pixels,
                targets + other.targets,
                found + other.found,
                falseAlarms + other.falseAlarms,
                falsePixels + other.falsePixels);
    }

    public double detectionRate() {
        return (double) found / Math.max(1, targets);
    }

    public double falseAlarmsPerPicture() {
        return (double) falseAlarms / pictures;
    }

    /** Unlike a count of groups, this cannot be kept low by one detection that covers the whole sky. */
    public double falsePixelRate() {
        return (double) falsePixels / pixels;
    }
}
