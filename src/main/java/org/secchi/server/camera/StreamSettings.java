package org.secchi.server.camera;

import java.time.Duration;
import java.util.List;
import org.secchi.Secrets;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.Address;
import org.secchi.media.connect.RtspTransport;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.encode.OutputTarget;
import org.secchi.media.live.Camera;
import org.secchi.media.live.Remuxer;
import org.secchi.server.fanout.Feed;

/**
 * One camera's settings. A bad one throws IllegalArgumentException with a message for the user.
 *
 * @param stallTimeout how long the camera may send no picture
 * @param recorded the feeds that a recording keeps
 * @param segment how long each file of a recording is
 */
public record StreamSettings(
        String name,
        Address source,
        RtspTransport transport,
        Duration stallTimeout,
        Settings picture,

        EncoderSettings encoding,
        List<Address.Url> pushes,
        List<Feed> recorded,
        Duration segment) {
    public StreamSettings {
        checkName(name);
        Camera.check(source);
        var _ = OutputTarget.broadcast(encoding);
        pushes.forEach(Remuxer::check);
    }

    /** A name is part of addresses and of file names. */
    public static void checkName(String name) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_-]{0,63}")) {
            throw new IllegalArgumentException("'" + Secrets.hideInAddress(name)
                    + "' cannot be a camera's name; use up to 64 letters, digits, - and _");
        }
    }
}
