package org.secchi.media.connect;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_BAD_REQUEST;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.OpenFailure;
import org.secchi.media.input.OpenOverrides;
import org.secchi.media.input.PacketInput;
import org.secchi.media.rtp.RtpContent;

/**
 * Opens an RTSP camera. It goes on to UDP if TCP is refused or stays silent, and leaves out tracks that are refused. A
 * login that FFmpeg cannot do, and an SDP that names the wrong codec, are mended through a {@link RtspRelay}.
 */
final class RtspConnector {
    private static final String TCP = "tcp";
    private static final String UDP = "udp";
    private static final String MULTICAST = "udp_multicast";

    /** FFmpeg's names for the tracks to ask for, from all of them down to the video alone. */
    private static final List<String> TRACKS = List.of("video+audio+data+subtitle", "video+audio", "video");

    /** A camera that is busy (453, 503) or wants a login (401) would refuse any other request too. */
    private static final Pattern REFUSED_SETUP =
            Pattern.compile("method (SETUP failed: (?!401|453|503)|PLAY failed: 461)|Nonmatching transport");

    private static final Duration SILENCE = Duration.ofSeconds(3);
    private static final Duration LONGEST_INSPECTION = Duration.ofSeconds(10);

    /** Why one way of asking has failed, where another may work. */
    private enum Fault {
        REFUSED,
        HUNG_UP,
        SILENT
    }

    private static final class TransportFailure extends Exception {
        private static final long serialVersionUID = 1L;

        final Fault fault;
        final SecchiException failure;

        TransportFailure(Fault fault, SecchiException failure) {
            this.fault = fault;
            this.failure = failure;
        }
    }

    private final Address.Url address;
    private final RtspTransport choice;

    // What takes long to find out is kept for the next connection.
    private volatile @Nullable String workingTransport;
    private volatile @Nullable RtpContent correction;

    RtspConnector(Address.Url address, RtspTransport choice) {
        this.address = address;
        this.choice = choice;
    }

    PacketInput open(ConnectOptions options, BooleanSupplier stopped) {
        try {
            return new Attempt(options, stopped, false).open();
        } catch (SecchiException e) {
            if (!e.isRefusedLogin() || correction != null) {
                throw e;
            }
            var _ = RefusedLogin.unanswered(address, e);
            return new Attempt(options, stopped, true).open();
        }
    }

    private List<String> transports() {
        if (choice != RtspTransport.AUTO || !address.scheme().equals("rtsp")) {
            return List.of(choice == RtspTransport.UDP && address.scheme().equals("rtsp") ? UDP : TCP);
        }
        return Stream.of(Objects.requireNonNullElse(workingTransport, TCP), TCP, UDP, MULTICAST)
                .distinct()
                .toList();
    }

    private static String nameOf(String transport) {
        return transport.equals(MULTICAST) ? "multicast" : transport.toUpperCase(Locale.ROOT);
    }

    private SecchiException failure(String cause) {
        return new SecchiException("cannot read " + address + ": " + cause);
    }

    private final class Attempt {
        private final ConnectOptions options;
        private final BooleanSupplier stopped;
        private final boolean relaysLogin;

        Attempt(ConnectOptions options, BooleanSupplier stopped, boolean relaysLogin) {
            this.options = options;
            this.stopped = stopped;
            this.relaysLogin = relaysLogin;
        }

        PacketInput open() {
            SequencedMap<String, TransportFailure> failures = new LinkedHashMap<>();
            for (String transport : transports()) {
                try {
                    PacketInput input = openAnyTracks(transport);
                    failures.sequencedEntrySet().stream()
                            .findFirst()
                            .ifPresent(first -> Log.warningOnce("the camera "
                                    + (first.getValue().fault == Fault.SILENT ? "sends nothing over " : "refuses ")
                                    + nameOf(first.getKey()) + ", so its video comes over " + nameOf(transport)));
                    workingTransport = transport;
                    return input;
                } catch (TransportFailure e) {
                    failures.put(transport, e);
                    // A camera that has worked, and now hangs up or is silent, is restarting.
                    if (e.fault != Fault.REFUSED && (workingTransport != null || !transport.equals(TCP))) {
                        break;
                    }
                }
            }
            throw explain(failures);
        }

        private SecchiException explain(SequencedMap<String, TransportFailure> failures) {
            TransportFailure first = failures.firstEntry().getValue();
            if (first.fault == Fault.HUNG_UP || first.failure.isRefusedLogin() || stopped.getAsBoolean()) {
                return first.failure;
            }
            String outcomes = failures.entrySet().stream()
                    .map(each -> (each.getValue().fault == Fault.SILENT ? "no video came over " : "it refuses ")
                            + nameOf(each.getKey()))
                    .collect(Collectors.joining(", and "));
            String advice = choice != RtspTransport.AUTO && address.scheme().equals("rtsp")
                    ? "try --rtsp-transport " + (choice == RtspTransport.TCP ? UDP : TCP)
                    : "check that this stream is switched on in the camera"
                            + (failures.containsKey(UDP) ? ", and that no firewall stops UDP" : "");
            String message = "cannot read " + address + ": the camera answers, but " + outcomes + "; " + advice;
            // Every attempt takes several connections, so a camera that refuses them all is not asked often.
            return failures.values().stream().allMatch(each -> each.fault == Fault.REFUSED)
                    ? SecchiException.permanent(message)
                    : new SecchiException(message);
        }

        private PacketInput openAnyTracks(String transport) throws TransportFailure {
            for (int step = 0; ; step++) {
                try {
                    PacketInput input = openChecked(transport, TRACKS.get(step));
                    if (step > 0) {
                        Log.warningOnce("the camera refuses to send its " + (step == 1 ? "data track" : "sound")
                                + ", so that is left out");
                    }
                    return input;
                } catch (TransportFailure e) {
                    if (e.fault != Fault.REFUSED || step == TRACKS.size() - 1) {
                        throw e;
                    }
                }
            }
        }

        private PacketInput openChecked(String transport, String tracks) throws TransportFailure {
            boolean undecodable;
            PeekedInput input = null;
            try {
                long start = System.nanoTime();
                input = connect(transport, tracks);
                if (input.matchesItsCodec(Duration.ofNanos(System.nanoTime() - start))) {
                    return input;
                }
                undecodable = input.hasVideo();
            } catch (SecchiException e) {
                if (input == null
                        && OpenFailure.behind(e).filter(OpenFailure::connected).isEmpty()) {
                    throw classified(e);
                }
                undecodable = input == null ? !Ffmpeg.firstError().isEmpty() : input.hasVideo();
            }
            if (input != null) {
                input.close();
            }
            if (stopped.getAsBoolean()) {
                throw PacketInput.stoppedEarly();
            }
            CameraEndpoint camera = CameraEndpoint.of(address)
                    .filter(_ -> transport.equals(TCP))
                    .orElse(null);
            if (camera != null) {
                inspect(camera);
                return connect(transport, tracks);
            }
            if (undecodable) {
                throw failure(
                        "video comes, but cannot be decoded as the codec that the camera's description (SDP) names; choose another codec in the camera");
            }
            throw new TransportFailure(Fault.SILENT, failure("no video came"));
        }

        /** Throws the failure itself, unless another transport or fewer tracks may help. */
        private TransportFailure classified(SecchiException e) {
            OpenFailure failure = OpenFailure.behind(e).orElseThrow(() -> e);
            String logged = String.valueOf(failure.getMessage());
            int code = failure.code();
            if (REFUSED_SETUP.matcher(logged).find() || Ffmpeg.describe(code).contains("Protocol not supported")) {
                return new TransportFailure(Fault.REFUSED, e);
            }
            if (!failure.timedOut()
                    && !logged.contains("method ")
                    && (code == AVERROR_INVALIDDATA || code == AVERROR_EOF || code == AVERROR_HTTP_BAD_REQUEST)) {
                return new TransportFailure(Fault.HUNG_UP, e);
            }
            throw e;
        }

        private PeekedInput connect(String transport, String tracks) {
            RtpContent wanted = correction;
            CameraEndpoint camera = CameraEndpoint.of(address).orElse(null);
            if (camera == null || (!relaysLogin && wanted == null)) {
                return new PeekedInput(demuxer(null, transport, tracks, stopped), () -> {});
            }
            RtspRelay relay = new RtspRelay(camera, wanted);
            try {
                return new PeekedInput(demuxer(relay.url(), transport, tracks, stopped), relay::close);
            } catch (RuntimeException e) {
                String unreachable = relay.failure().orElse(null);
                relay.close();
                throw unreachable == null ? e : failure(unreachable);
            }
        }

        private Demuxer demuxer(@Nullable String url, String transport, String tracks, BooleanSupplier until) {
            Map<String, String> wanted = Map.of("rtsp_transport", transport, "allowed_media_types", tracks);
            return new Demuxer(
                    address,
                    options.with(new OpenOverrides(
                            url == null ? null : Address.parse(url).trusting(address.trust()), null, wanted)),
                    until);
        }

        /** Looks at the bytes that the camera sends, and returns if they are video that can be read. */
        private void inspect(CameraEndpoint camera) throws TransportFailure {
            try (RtspRelay relay = new RtspRelay(camera, null)) {
                long start = System.nanoTime();
                BooleanSupplier enough = () -> stopped.getAsBoolean()
                        || relay.received().isPresent()
                        || System.nanoTime() - start > (relay.gotRtp() ? LONGEST_INSPECTION : SILENCE).toNanos();
                try (Demuxer input = demuxer(relay.url(), TCP, TRACKS.getLast(), enough)) {
                    for (Packet packet = input.read(); packet != null; packet = input.read()) {
                        packet.close();
                    }
                } catch (SecchiException e) {
                    Log.debug("the look at the camera's packets has ended: " + e.getMessage());
                }
                if (!relay.gotRtp()) {
                    throw new TransportFailure(Fault.SILENT, failure("no video came"));
                }
                RtpContent declared = relay.declared().orElse(null);
                String named = declared == null || declared.encoding().isEmpty() ? "no codec" : declared.encoding();
                RtpContent received = relay.received()
                        .orElseThrow(() ->
                                failure("video comes, but cannot be decoded; the camera's description (SDP) names "
                                        + named + ". Set its codec to H.264, H.265 or MJPEG"));
                correction = received.equals(declared) ? null : received;
                if (correction != null) {
                    Log.warningOnce("the camera's description (SDP) names "
                            + (named.equals(received.encoding()) ? "the wrong payload type" : named)
                            + ", but it sends " + received.encoding() + ", so it is read as that");
                }
            }
        }
    }
}
