package org.secchi.media.mux;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import org.secchi.StandardOutput;
import org.secchi.frame.Format;
import org.secchi.frame.PackedFormat;
import org.secchi.kernel.colour.PixelPacker;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** Writes frames to standard output as bare pixels, one after another. */
public final class RawSink implements Sink {
    /** Shared, because the thread that writes is not the one that opens and closes the sink. */
    private final Arena arena = Arena.ofShared();

    private final PixelPacker packer;
    private final MemorySegment pixels;
    private final ByteBuffer bytes;

    public RawSink(Format format, PackedFormat packing) {
        packer = new PixelPacker(format, packing);
        pixels = arena.allocate((long) packer.rowBytes() * format.height());
        bytes = pixels.asByteBuffer();
    }

    @Override
    public void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry) {
        packer.pack(enhanced.view(), pixels, packer.rowBytes());
        StandardOutput.write(bytes.clear());
    }

    @Override
    public void close() {
        arena.close();
    }
}
