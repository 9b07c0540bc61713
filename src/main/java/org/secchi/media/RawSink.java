package org.secchi.media;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import org.secchi.StandardOutput;
import org.secchi.frame.Format;
import org.secchi.frame.Packing;
import org.secchi.kernel.Packer;
import org.secchi.telemetry.Telemetry;

/** Writes frames to standard output as bare pixels, one after another. */
public final class RawSink implements Sink {
    private final Packer packer;
    private final MemorySegment pixels;
    private final ByteBuffer bytes;

    public RawSink(Format format, Packing packing) {
        packer = new Packer(format, packing);
        pixels = Arena.ofAuto().allocate((long) packer.rowBytes() * format.height());
        bytes = pixels.asByteBuffer();
    }

    @Override
    public void write(NativeFrame enhanced, Capture capture, Telemetry telemetry) {
        packer.pack(enhanced.view(), pixels, packer.rowBytes());
        StandardOutput.write(bytes.clear());
    }
}
