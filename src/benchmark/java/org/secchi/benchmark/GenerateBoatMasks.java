package org.secchi.benchmark;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.secchi.simulator.Scene;
import org.secchi.simulator.SimulatedFrame;

/** Writes simulated seas, with a mask of each one's boats, for {@code secchi compare --masks}. */
public final class GenerateBoatMasks {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 270;
    private static final int SEEDS = 10;

    private GenerateBoatMasks() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        write(Scene.Kind.HAZY_SEA, folder.resolve("hazy"));
        write(Scene.Kind.THERMAL_SEA, folder.resolve("thermal"));
    }

    private static void write(Scene.Kind kind, Path folder) throws IOException {
        Path images = Files.createDirectories(folder.resolve("images"));
        Path masks = Files.createDirectories(folder.resolve("masks"));
        for (int seed = 1; seed <= SEEDS; seed++) {
            Scene scene = new Scene(kind, seed, WIDTH, HEIGHT);
            for (int second = 0; second < Scene.LOOP_SECONDS; second += 2) {
                SimulatedFrame footage = scene.render(second);
                BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
                image.getRaster().setDataElements(0, 0, WIDTH, HEIGHT, footage.observed());
                BufferedImage mask = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
                footage.targets()
                        .forEach(boat -> mask.getGraphics().fillRect(boat.x(), boat.y(), boat.width(), boat.height()));
                String name = "sea-" + seed + "-" + second + ".png";
                ImageIO.write(image, "png", images.resolve(name).toFile());
                ImageIO.write(mask, "png", masks.resolve(name).toFile());
            }
        }
    }
}
