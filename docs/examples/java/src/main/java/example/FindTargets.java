package example;

import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.secchi.api.EnhancedFrame;
import org.secchi.api.EnhancedVideo;
import org.secchi.api.Options;
import org.secchi.api.PixelFormat;

/** Reads a file or a camera until it has a target, and saves that frame before and after. */
public final class FindTargets {
    private FindTargets() {}

    public static void main(String[] arguments) throws IOException {
        Options options = Options.defaults().detect("bright", 3);
        try (EnhancedVideo video = EnhancedVideo.open(arguments[0], options, PixelFormat.BGR24)) {
            for (EnhancedFrame frame = video.next(); frame != null; frame = video.next()) {
                if (!frame.telemetry().targets().isEmpty()) {
                    System.out.println(frame.telemetry().toJson());
                    ImageIO.write(frame.raw().toImage(), "png", new File("raw.png"));
                    ImageIO.write(frame.enhanced().toImage(), "png", new File("enhanced.png"));
                    return;
                }
            }
        }
    }
}
