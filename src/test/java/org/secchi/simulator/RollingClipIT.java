package org.secchi.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.secchi.api.EnhancedVideo;
import org.secchi.api.Options;
import org.secchi.api.PixelFormat;
import org.secchi.testing.Needs;

/** The demo's rolling clip and its ground truth, through the stabilizer. */
class RollingClipIT {
    private static final int SETTLED = 30;

    @Test
    void theHorizonIsTurnedBackByTheAngleThatTheTruthGives() throws IOException {
        List<Double> truth = Files.readAllLines(Needs.clip("rolling-sea.shake.csv")).stream()
                .skip(1)
                .map(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
                .toList();
        Options level = Options.defaults().method("none").stabilize("horizon");

        try (EnhancedVideo video =
                EnhancedVideo.open(Needs.clip("rolling-sea.mp4").toString(), level, PixelFormat.GRAY)) {
            for (int frame = 0; frame < truth.size(); frame++) {
                AffineTransform toCamera = video.next().telemetry().transform().orElseThrow();
                double turned = Math.toDegrees(Math.atan2(toCamera.getShearY(), toCamera.getScaleX()));
                if (frame >= SETTLED) {
                    assertThat(turned).as("frame %d", frame).isCloseTo(truth.get(frame), within(1.5));
                }
            }
        }
        assertThat(truth).hasSize(240).anyMatch(degrees -> degrees > 7).anyMatch(degrees -> degrees < -7);
    }
}
