package example;

import java.io.IOException;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.secchi.api.FrameEnhancer;
import org.secchi.api.Options;

/** Puts Secchi between JavaCV's own grabber and recorder, which write the first video to the second. */
public final class EnhanceGrabbedFrames {
    private EnhanceGrabbedFrames() {}

    public static void main(String[] arguments) throws IOException {
        FrameEnhancer enhancer = new FrameEnhancer(Options.defaults());
        try (FFmpegFrameGrabber grabber = new FFmpegFrameGrabber(arguments[0])) {
            grabber.start();
            try (FFmpegFrameRecorder recorder =
                    new FFmpegFrameRecorder(arguments[1], grabber.getImageWidth(), grabber.getImageHeight())) {
                recorder.setFrameRate(grabber.getFrameRate());
                recorder.setVideoQuality(20);
                recorder.start();
                for (Frame frame = grabber.grabImage(); frame != null; frame = grabber.grabImage()) {
                    recorder.record(enhancer.enhance(frame));
                }
            }
        }
        System.out.println(enhancer.telemetry().toJson());
    }
}
