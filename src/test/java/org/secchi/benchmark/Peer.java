package org.secchi.benchmark;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.secchi.enhance.Method;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Choices;
import org.secchi.testing.Frames;

/** The columns of a contact sheet. Each takes one frame on its own. */
enum Peer {
    INPUT("input", frame -> frame),
    NORMALIZE("FFmpeg normalize", frame -> FfmpegFilter.once("normalize", frame)),
    GRAYWORLD("FFmpeg grayworld", frame -> FfmpegFilter.once("grayworld", frame)),
    CLAHE("OpenCV CLAHE", Peer::clahe),
    GLHDF("exact GLHDF", Choices.exact(Method.GLHDF)::on),
    AUTO("auto", Choices.live(Method.AUTO)::on);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // They hold no state.
    final UnaryOperator<Frame> method;

    Peer(String label, UnaryOperator<Frame> method) {
        this.label = label;
        this.method = method;
    }

    /** On luma, with 8x8 tiles and a clip limit of 2. */
    private static Frame clahe(Frame frame) {
        int width = frame.format().width();
        int height = frame.format().height();
        Frame yuv = Frames.convert(frame, new Format(width, height, Layout.YUV444, Colour.FULL));
        try (Mat luma = new Mat(height, width, opencv_core.CV_8UC1);
                var tiles = new org.bytedeco.opencv.opencv_core.Size(8, 8);
                var clahe = opencv_imgproc.createCLAHE(2, tiles)) {
            byte[] levels = Arrays.copyOf(Frames.bytes(yuv), width * height);
            luma.data().put(levels);
            clahe.apply(luma, luma);
            luma.data().get(levels);
            yuv.plane(0).data().copyFrom(MemorySegment.ofArray(levels));
        }
        return yuv;
    }
}
