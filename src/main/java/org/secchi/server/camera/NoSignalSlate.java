package org.secchi.server.camera;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.metric.LumaMeter;
import org.secchi.telemetry.Telemetry;

/** The NO SIGNAL frame. It is drawn from blocks, since a server may have no fonts. */
final class NoSignalSlate implements AutoCloseable {
    static final Rational RATE = new Rational(10, 1);

    private static final List<String> WORDS = List.of(
            "#   #  ###      #### ###  #### #   #  ###  #    ",
            "##  # #   #    #      #  #     ##  # #   # #    ",
            "##  # #   #    #      #  #     ##  # #   # #    ",
            "# # # #   #     ###   #  #  ## # # # ##### #    ",
            "#  ## #   #        #  #  #   # #  ## #   # #    ",
            "#  ## #   #        #  #  #   # #  ## #   # #    ",
            "#   #  ###     ####  ###  ###  #   # #   # #####");
    private static final byte GROUND = 32;
    private static final byte INK = (byte) 200;
    private static final byte NO_COLOUR = (byte) 128;

    private final NativeFrame frame = new NativeFrame();
    private @Nullable Format format;
    private LumaMeter.Reading readOptions = new LumaMeter.Reading(0, 0);

    /** The result holds until the next call. */
    NativeFrame in(Format wanted) {
        if (!wanted.equals(format)) {
            format = wanted;
            draw(frame.writable(wanted));
            readOptions = new LumaMeter(wanted).measure(frame.view());
        }
        return frame;
    }

    /** The record of the frame that was last asked for, without its place in the stream. */
    Telemetry describe(long dropped) {
        return new Telemetry(
                0,
                0,
                Method.NONE.label(),
                null,
                readOptions.eme(),
                readOptions.eme(),
                readOptions.mean(),
                readOptions.mean(),
                false,
                new Telemetry.Live(Instant.now(), 0, dropped, true),
                null,
                null);
    }

    private static void draw(Frame into) {
        into.planes().forEach(plane -> plane.data().fill(NO_COLOUR));
        Plane luma = into.plane(0);
        int columns = WORDS.getFirst().length();
        int block = Math.max(1, luma.width() / (2 * columns));
        int left = (luma.width() - columns * block) / 2;
        int top = (luma.height() - WORDS.size() * block) / 2;
        byte[] row = new byte[luma.width()];
        for (int y = 0; y < luma.height(); y++) {
            int line = Math.floorDiv(y - top, block);
            for (int x = 0; x < row.length; x++) {
                int column = Math.floorDiv(x - left, block);
                boolean inside = line >= 0 && line < WORDS.size() && column >= 0 && column < columns;
                row[x] = inside && WORDS.get(line).charAt(column) == '#' ? INK : GROUND;
            }
            luma.writeRow(y, row);
        }
    }

    @Override
    public void close() {
        frame.close();
    }
}
