package org.secchi;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Standard output without System.out's buffer and its silence about failures. */
public final class StandardOutput {
    private static final FileChannel CHANNEL = new FileOutputStream(FileDescriptor.out).getChannel();

    /** The program at the other end of a pipe has had enough, as head does. That is no failure. */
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

    /** The message is in the system's language, but a pipe also gives itself away by having no position. */
    private static boolean isPipe(IOException failure) {
        try {
            var _ = CHANNEL.position();
            return String.valueOf(failure.getMessage()).contains("pipe");
        } catch (IOException _) {
            return true;
        }
    }
}
