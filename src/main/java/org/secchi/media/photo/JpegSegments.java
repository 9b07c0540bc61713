package org.secchi.media.photo;

import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.imaging.jpeg.JpegSegmentData;
import com.drew.imaging.jpeg.JpegSegmentReader;
import com.drew.imaging.jpeg.JpegSegmentType;
import com.drew.lang.SequentialByteArrayReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A JPEG's metadata segments, and what else it carries.
 *
 * @param extras names for a warning, of what no longer applies or is not copied
 */
record JpegSegments(List<ChunkedImageFormat.Chunk> kept, List<String> extras) {
    /** FFmpeg writes JFIF and the colour profile anew, and Adobe's segment describes the old encoding. */
    private static final Set<JpegSegmentType> ABOUT_ENCODING =
            Set.of(JpegSegmentType.APP0, JpegSegmentType.APP2, JpegSegmentType.APPE);

    /** Cameras pad their files, and some add a short signature. */
    private static final int HARMLESS_TRAILER_BYTES = 64;

    /** Throws if the segments before the picture are malformed. */
    static JpegSegments of(ByteBuffer file) throws IOException {
        byte[] bytes = new byte[file.limit()];
        file.get(0, bytes);
        SequentialByteArrayReader reader = new SequentialByteArrayReader(bytes);
        JpegSegmentData segments;
        try {
            segments = JpegSegmentReader.readSegments(reader, null);
        } catch (JpegProcessingException e) {
            throw new IOException(e);
        }
        List<ChunkedImageFormat.Chunk> kept = new ArrayList<>();
        List<String> extras = new ArrayList<>();
        for (JpegSegmentType type : JpegSegmentType.values()) {
            if ((type == JpegSegmentType.COM || type.name().startsWith("APP")) && !ABOUT_ENCODING.contains(type)) {
                for (byte[] segment : segments.getSegments(type)) {
                    String content = new String(segment, StandardCharsets.ISO_8859_1);
                    if (type == JpegSegmentType.APPB) {
                        // It signs or extends the old pixels.
                        extras.add("the content credentials or JPEG extensions");
                    } else {
                        kept.add(new ChunkedImageFormat.Chunk(Byte.toUnsignedInt(type.byteValue), content));
                    }
                }
            }
        }
        String trailer = trailerOf(bytes, (int) reader.getPosition());
        if (trailer.contains("ftyp")) {
            extras.add(PhotoMetadata.MOTION);
        }
        if (trailer.startsWith("\377\330\377") || (!trailer.contains("ftyp") && isData(trailer))) {
            extras.add("what follows the picture, such as a preview, a gain map or a depth map");
        }
        return new JpegSegments(kept, extras);
    }

    private static boolean isData(String trailer) {
        return trailer.chars().filter(value -> value != 0 && value != 0xFF).count() > HARMLESS_TRAILER_BYTES;
    }

    /** The coded picture never holds the two bytes that end it. */
    private static String trailerOf(byte[] file, int scan) {
        for (int at = scan; at + 1 < file.length; at++) {
            if (file[at] == (byte) 0xFF && file[at + 1] == (byte) 0xD9) {
                return new String(file, at + 2, file.length - at - 2, StandardCharsets.ISO_8859_1);
            }
        }
        return "";
    }
}
