package org.secchi.media.encode;

import java.util.List;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Scaler;

/** Scales frames of one format down and stacks them vertically in one frame, so that they stay in sync. */
public final class FrameStacker implements AutoCloseable {
    private final Scaler scaler = Scaler.fast();
    private final NativeFrame shrunk = new NativeFrame();
    private final NativeFrame stacked = new NativeFrame();

    /** The result is 4:2:0, at most so wide, and is valid until the next call. */
    public NativeFrame stack(List<NativeFrame> frames, int widest) {
        Format given = frames.getFirst().view().format();
        int width = Math.min(given.width(), widest);
        int height = Math.max(2, (given.height() * width / given.width()) & ~1);
        Format each = new Format(width, height, Layout.YUV420, given.colour());
        Frame whole = stacked.writable(new Format(width, frames.size() * height, Layout.YUV420, given.colour()));
        for (int i = 0; i < frames.size(); i++) {
            place(frames.get(i), each, whole, i);
        }
        return stacked;
    }

    private void place(NativeFrame frame, Format format, Frame whole, int position) {
        Frame fitted = frame.view();
        if (!fitted.format().equals(format)) {
            fitted = shrunk.writable(format);
            scaler.convert(frame.raw(), shrunk.raw());
        }
        for (int p = 0; p < format.layout().planes(); p++) {
            Plane part = fitted.plane(p);
            Plane into = whole.plane(p);
            part.copyTo(new Plane(
                    into.data().asSlice((long) position * part.height() * into.stride()),
                    part.width(),
                    part.height(),
                    into.stride()));
        }
    }

    @Override
    public void close() {
        scaler.close();
        shrunk.close();
        stacked.close();
    }
}
