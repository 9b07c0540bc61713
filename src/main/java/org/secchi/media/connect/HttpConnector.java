package org.secchi.media.connect;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.OpenFailure;
import org.secchi.media.input.OpenOverrides;
import org.secchi.media.input.PacketInput;

/** Opens an HTTP camera, also one whose login FFmpeg cannot do or whose MJPEG is badly framed. */
final class HttpConnector {
    private static final int PICTURES_CHECKED = 2;

    /** Some cameras pad a picture after its end. */
    private static final int MAX_PADDING = 4096;

    private static final int START_OF_IMAGE = 0xFFD8;
    private static final int END_OF_IMAGE = 0xFFD9;

    private final Address.Url address;
    private final ConnectOptions options;
    private final BooleanSupplier stopped;

    HttpConnector(Address.Url address, ConnectOptions options, BooleanSupplier stopped) {
        this.address = address;
        this.options = options;
        this.stopped = stopped;
    }

    PacketInput open() {
        Demuxer usual;
        try {
            usual = connect(null);
        } catch (SecchiException e) {
            boolean malformed = OpenFailure.behind(e)
                    .filter(failure ->
                            failure.code() == AVERROR_INVALIDDATA || (failure.connected() && !failure.timedOut()))
                    .isPresent();
            return Optional.ofNullable(malformed ? openAsBareJpegs() : null).orElseThrow(() -> e);
        }
        if (!usual.isLive() || !usual.formatName().equals("mpjpeg")) {
            return usual;
        }
        PeekedInput input = new PeekedInput(usual, () -> {});
        if (hasWholePictures(input)) {
            return input;
        }
        input.close();
        PacketInput bare = openAsBareJpegs();
        return bare == null ? connect(null) : bare;
    }

    /** FFmpeg believes each part's boundary, type and length, and any of them may be wrong. */
    private static boolean hasWholePictures(PeekedInput input) {
        try {
            return Ffmpeg.firstError().isEmpty()
                    && !input.anyVideo(PICTURES_CHECKED, packet -> !isOnePicture(packet.bytes()));
        } catch (SecchiException _) {
            return false;
        }
    }

    private static boolean isOnePicture(ByteBuffer bytes) {
        int end = bytes.limit();
        while (end > 4 && bytes.limit() - end < MAX_PADDING && (bytes.get(end - 1) & 0xFF) != (END_OF_IMAGE & 0xFF)) {
            end--;
        }
        return end > 4 && bytes.getChar(0) == START_OF_IMAGE && bytes.getChar(end - 2) == END_OF_IMAGE;
    }

    /** Finds the pictures by their own markers. That holds each until the next starts, so it is not the first choice. */
    private @Nullable PacketInput openAsBareJpegs() {
        try {
            Demuxer input = connect("mjpeg");
            if (input.isLive() && input.video().codecpar().width() > 0) {
                Log.warningOnce("the camera's MJPEG is badly framed, so its pictures are found by their own markers");
                return input;
            }
            input.close();
        } catch (SecchiException e) {
            Log.debug("it is no MJPEG either: " + e.getMessage());
        }
        return null;
    }

    private Demuxer connect(@Nullable String format) {
        try {
            return new Demuxer(address, options.with(new OpenOverrides(null, format, Map.of())), stopped);
        } catch (SecchiException e) {
            if (!e.isRefusedLogin()) {
                throw e;
            }
            LoginChallenge challenge = RefusedLogin.unanswered(address, e);
            CameraEndpoint camera = CameraEndpoint.of(address).orElseThrow();
            String header = "Authorization: " + camera.authorization(challenge, "GET", camera.path(), 1) + "\r\n";
            return new Demuxer(
                    address, options.with(new OpenOverrides(null, format, Map.of("headers", header))), stopped);
        }
    }
}
