package org.secchi.media.ffmpeg;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;

/**
 * Reads FFmpeg's pointer fields in place. JavaCPP's getters make several objects for each, which adds up over a frame's
 * planes and packets.
 */
public final class NativeMemory {
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private NativeMemory() {}

    public static MemorySegment at(long address, long size) {
        return ALL.asSlice(address, size);
    }

    public static int offsetOf(Class<? extends Pointer> structure, String field) {
        Loader.load(structure);
        return Loader.offsetof(structure, field);
    }

    /** Reads the pointer at a byte offset in a structure. */
    static long pointerIn(Pointer structure, long offset) {
        return ALL.get(ValueLayout.JAVA_LONG, structure.address() + offset);
    }

    public static void setPointerIn(Pointer structure, long offset, long address) {
        ALL.set(ValueLayout.JAVA_LONG, structure.address() + offset, address);
    }
}
