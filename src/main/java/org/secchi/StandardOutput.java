package org.secchi;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Writes to standard output directly, since System.out buffers and swallows errors. */
public final class StandardOutput {
    private static final FileChannel CHANNEL = new FileOutputStream(FileDescriptor.out).getChannel();

    /** The reader has closed the pipe, as {@code head} does. That is not a failure. */
    public static final class BrokenPipe extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private StandardOutput() {}

    /** Writes all that remains of the bytes, or throws {@link BrokenPipe} or {@link SecchiException}. */
    public static void write(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                CHANNEL.write(bytes);
            }
        } catch (IOException e) {
            throw isPipe(e) ? new BrokenPipe() : new SecchiException("cannot write to standard output", e);
        }
    }

    /** The message may be localized, so a pipe is also recognized by having no position. */
    private static boolean isPipe(IOException failure) {
        try {
            var _ = CHANNEL.position();
            return String.valueOf(failure.getMessage()).contains("pipe");
        } catch (IOException _) {
            return true;
        }
    }
}
