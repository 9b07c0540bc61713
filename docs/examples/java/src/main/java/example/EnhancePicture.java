package example;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.secchi.api.FrameEnhancer;
import org.secchi.api.Options;

/** Enhances the first picture into the second, a PNG. */
public final class EnhancePicture {
    private EnhancePicture() {}

    public static void main(String[] arguments) throws IOException {
        FrameEnhancer enhancer = new FrameEnhancer(Options.defaults());
        BufferedImage clear = enhancer.enhance(ImageIO.read(new File(arguments[0])), 0);
        ImageIO.write(clear, "png", new File(arguments[1]));
        System.out.println(enhancer.telemetry().toJson());
    }
}
