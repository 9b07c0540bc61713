package org.secchi.media.encode;

import java.nio.file.Path;
import org.secchi.SecchiException;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.Scaler;

/** Encodes single frames as JPEG snapshots. */
public final class JpegEncoder {
    private JpegEncoder() {}

    public static byte[] jpeg(NativeFrame frame, Size size) {
        try (Scaler scaler = new Scaler();
                NativeFrame scaled = new NativeFrame()) {
            scaled.writable(new Format(size.width(), size.height(), Layout.YUV420, ColourSpace.FULL));
            scaler.convert(frame.raw(), scaled.raw());
            return jpeg(scaled);
        }
    }

    public static byte[] jpeg(NativeFrame frame) {
        Format format = frame.view().format();
        OutputTarget target = new OutputTarget(new Address.Local(Path.of("snapshot.jpg")), EncoderSettings.of(null));
        try (Encoder encoder = new Encoder(target, SourceInfo.generated(format, new Rational(25, 1)));
                Packet packet = new Packet()) {
            encoder.send(frame, 0, 1, true);
            encoder.flush();
            if (!encoder.receive(packet)) {
                throw new SecchiException("the JPEG encoder gave no picture");
            }
            byte[] bytes = new byte[packet.raw().size()];
            packet.bytes().get(bytes);
            return bytes;
        }
    }
}
