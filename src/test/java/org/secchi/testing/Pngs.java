package org.secchi.testing;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.secchi.frame.Frame;

/** Saves test pictures without the code under test. */
public final class Pngs {
    private Pngs() {}

    public static Path write(Frame frame, Path path) throws IOException {
        Frame rgb = Frames.toRgb(frame);
        BufferedImage image =
                new BufferedImage(frame.format().width(), frame.format().height(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                image.setRGB(
                        x,
                        y,
                        rgb.plane(0).get(x, y) << 16
                                | rgb.plane(1).get(x, y) << 8
                                | rgb.plane(2).get(x, y));
            }
        }
        Files.createDirectories(path.getParent());
        ImageIO.write(image, "png", path.toFile());
        return path;
    }
}
