package org.secchi.report;

import java.util.Base64;
import java.util.List;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.media.encode.JpegEncoder;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.metric.LevelChart;

/** Chooses the frames that a page shows, and their size, so that the page stays small enough to open and to send. */
final class PreviewSelector {
    private static final int MAX_FILES = 100;
    private static final double MAX_TOTAL_PIXELS = 100e6;
    private static final double MAX_PREVIEW_PIXELS = 1280 * 720;

    private final int files;
    private final int shownFiles;
    private final double pixels;

    PreviewSelector(int files, int methods) {
        this.files = files;
        shownFiles = Math.min(files, MAX_FILES);
        pixels = Math.min(
                MAX_PREVIEW_PIXELS,
                MAX_TOTAL_PIXELS / methods / (files == 1 ? FileComparison.SCORED_FRAMES : shownFiles));
    }

    /** Whether the page shows frames of this file. The files that are shown are spread evenly. */
    boolean shows(int file) {
        return (long) file * shownFiles % files < shownFiles;
    }

    /** A single video is shown at every scored frame. With several files, each shows only its middle scored frame. */
    List<ComparisonResults.PreviewFrame> choose(List<ComparisonResults.PreviewFrame> views) {
        return files == 1 || views.isEmpty() ? views : List.of(views.get(views.size() / 2));
    }

    ComparisonResults.Preview preview(Frame input, NativeFrame result) {
        Format format = input.format();
        double scale = Math.min(1, Math.sqrt(pixels / format.width() / format.height()));
        Size size = new Size((int) Math.ceil(format.width() * scale), (int) Math.ceil(format.height() * scale));
        return new ComparisonResults.Preview(
                Base64.getEncoder().encodeToString(JpegEncoder.jpeg(result, size)),
                LevelChart.of(input, result.view()));
    }
}
