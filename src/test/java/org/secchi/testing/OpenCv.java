package org.secchi.testing;

import java.util.function.Consumer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;
import org.bytedeco.opencv.opencv_imgproc.CLAHE;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;

/** OpenCV's equalizations, as an oracle and a peer. */
public final class OpenCv {
    private OpenCv() {}

    public static Frame equalizeHist(Plane plane) {
        return through(plane, levels -> opencv_imgproc.equalizeHist(levels, levels));
    }

    public static Frame clahe(Plane plane, double clip) {
        try (CLAHE clahe = newClahe(clip)) {
            return through(plane, levels -> clahe.apply(levels, levels));
        }
    }

    public static CLAHE newClahe(double clip) {
        try (Size tiles = new Size(8, 8)) {
            return opencv_imgproc.createCLAHE(clip, tiles);
        }
    }

    public static Mat toMat(Plane plane) {
        Mat mat = new Mat(plane.height(), plane.width(), opencv_core.CV_8UC1);
        mat.data().put(Frames.bytes(Frames.grey(plane.width(), plane.height(), plane::get)));
        return mat;
    }

    private static Frame through(Plane plane, Consumer<Mat> change) {
        byte[] levels = new byte[plane.width() * plane.height()];
        try (Mat mat = toMat(plane)) {
            change.accept(mat);
            mat.data().get(levels);
        }
        return Frames.grey(plane.width(), plane.height(), (x, y) -> levels[y * plane.width() + x] & 0xFF);
    }
}
