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

    private static final List<String> BITMAP = List.of(
            "#   #  ###      #### ###  #### #   #  ###  #    ",
            "##  # #   #    #      #  #     ##  # #   # #    ",
            "##  # #   #    #      #  #     ##  # #   # #    ",
            "# # # #   #     ###   #  #  ## # # # ##### #    ",
            "#  ## #   #        #  #  #   # #  ## #   # #    ",
            "#  ## #   #        #  #  #   # #  ## #   # #    ",
            "#   #  ###     ####  ###  ###  #   # #   # #####");
    private static final byte BACKGROUND_LUMA = 32;
    private static final byte TEXT_LUMA = (byte) 200;
    private static final byte NEUTRAL_CHROMA = (byte) 128;

    private final NativeFrame frame = new NativeFrame();
    private @Nullable Format format;
    private LumaMeter.LumaStats reading = new LumaMeter.LumaStats(0, 0);

    /** The result is valid until the next call. */
    NativeFrame frameIn(Format wanted) {
        if (!wanted.equals(format)) {
            format = wanted;
            draw(frame.writable(wanted));
            reading = new LumaMeter(wanted).measure(frame.view());
        }
        return frame;
    }

    /** The telemetry of the frame that was last asked for, with its frame number and time left at 0. */
    Telemetry telemetry(long dropped) {
        return new Telemetry(
                0,
                0,
                Method.NONE.label(),
                null,
                reading.eme(),
                reading.eme(),
                reading.mean(),
                reading.mean(),
                false,
                new Telemetry.Live(Instant.now(), 0, dropped, true),
                null,
                null);
    }

    private static void draw(Frame into) {
        into.planes().forEach(plane -> plane.data().fill(NEUTRAL_CHROMA));
        Plane luma = into.plane(0);
        int columns = BITMAP.getFirst().length();
        int block = Math.max(1, luma.width() / (2 * columns));
        int left = (luma.width() - columns * block) / 2;
        int top = (luma.height() - BITMAP.size() * block) / 2;
        byte[] row = new byte[luma.width()];
        for (int y = 0; y < luma.height(); y++) {
            int line = Math.floorDiv(y - top, block);
            for (int x = 0; x < row.length; x++) {
                int column = Math.floorDiv(x - left, block);
                boolean inside = line >= 0 && line < BITMAP.size() && column >= 0 && column < columns;
                row[x] = inside && BITMAP.get(line).charAt(column) == '#' ? TEXT_LUMA : BACKGROUND_LUMA;
            }
            luma.writeRow(y, row);
        }
    }

    @Override
    public void close() {
        frame.close();
    }
}
