package org.secchi.benchmark;

import static org.secchi.enhance.settings.SettingTable.VISIBILITY;

import java.util.function.UnaryOperator;
import org.secchi.enhance.method.Method;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;
import org.secchi.testing.OpenCv;
import org.secchi.testing.SettingsFixture;

/** The columns of a contact sheet. Each takes one frame on its own. */
enum ContactSheetColumn {
    INPUT("input", frame -> frame),
    NORMALIZE("FFmpeg normalize", frame -> FfmpegFilter.once("normalize", frame)),
    GRAYWORLD("FFmpeg grayworld", frame -> FfmpegFilter.once("grayworld", frame)),
    CLAHE("OpenCV CLAHE", ContactSheetColumn::clahe),
    GLHDF("exact GLHDF", SettingsFixture.exact(Method.GLHDF)::on),
    AUTO("auto", SettingsFixture.live(Method.AUTO)::on),
    FULL_VISIBILITY("auto, visibility 1", SettingsFixture.live(Method.AUTO).with(VISIBILITY, 1.0)::on);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // They hold no state.
    final UnaryOperator<Frame> method;

    ContactSheetColumn(String label, UnaryOperator<Frame> method) {
        this.label = label;
        this.method = method;
    }

    /** On luma, with 8x8 tiles and a clip limit of 2. */
    private static Frame clahe(Frame frame) {
        int width = frame.format().width();
        int height = frame.format().height();
        Frame yuv = Frames.convert(frame, new Format(width, height, Layout.YUV444, ColourSpace.FULL));
        OpenCv.clahe(yuv.plane(0), 2).plane(0).copyTo(yuv.plane(0));
        return yuv;
    }
}
