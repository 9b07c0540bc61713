package org.secchi.media.tls;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;

/** Sees to it that every TLS server is verified that one demuxer reaches, by its address, a redirect or a playlist. */
public final class InputTls implements AutoCloseable {
    private final AVFormatContext context;
    private final Address address;
    private final Trust trust;
    private final Relays relays;
    private final boolean rtsp;
    private final @Nullable OpenHook hook;
    private boolean watching;
    private @Nullable String redirect;

    /** The context has not been opened yet. */
    public InputTls(AVFormatContext context, Address address) {
        this.context = context;
        this.address = address;
        String scheme = address instanceof Address.Url url ? url.scheme() : "";
        trust = address instanceof Address.Url url ? url.trust() : Trust.SYSTEM;
        relays = new Relays(trust);
        rtsp = scheme.startsWith("rtsp");
        hook = !trust.insecure() && scheme.matches("https?|rtmps|tls|tcp") ? new OpenHook(context, relays) : null;
    }

    /** What FFmpeg should open. */
    public String url() {
        return relays.route(address.forFfmpeg(false));
    }

    public Map<String, String> options() {
        return relays.options(address.forFfmpeg(false));
    }

    /** Runs FFmpeg's call that opens the context, in which an RTSP server may redirect it. */
    public int whileOpening(IntSupplier open) {
        watching = rtsp && !trust.insecure();
        try {
            return open.getAsInt();
        } finally {
            watching = false;
        }
    }

    /** For the interrupt callback, which FFmpeg asks before it writes anything to a connection. */
    public boolean shouldAbort() {
        if (watching && redirect == null && !Ffmpeg.isNull(context.url())) {
            String now = context.url().getString(StandardCharsets.UTF_8);
            boolean leavesTls = isEncrypted() && relays.original(now).isEmpty();
            redirect = leavesTls || Relays.isTls(now) ? now : null;
        }
        return redirect != null || relays.isRefused();
    }

    private boolean isEncrypted() {
        return Relays.isTls(address.forFfmpeg(false));
    }

    /** Where an RTSP server has redirected to, if that must be opened anew. The login goes along. */
    public Optional<Address.Url> redirect() {
        return target().filter(target -> !exposesLogin(target)).map(target -> {
            String login = target.login().isEmpty() ? login() : target.login();
            return new Address.Url(target.server().scheme(), login + target.server() + target.path(), trust);
        });
    }

    private Optional<UrlParts> target() {
        return Optional.ofNullable(redirect)
                .flatMap(UrlParts::parse)
                .filter(parts -> parts.server().plainScheme().equals("rtsp"));
    }

    private boolean exposesLogin(UrlParts target) {
        return !target.server().isEncrypted() && !login().isEmpty();
    }

    private String login() {
        return UrlParts.parse(address.forFfmpeg(false)).map(UrlParts::login).orElse("");
    }

    /**
     * Throws the cause if a server was refused, or if the input did not open because one was out of reach. FFmpeg knows
     * only that a relay hung up.
     *
     * @param named the address that the user gave
     */
    public void check(boolean opened, Address named) {
        Optional<SecchiException> cause = opened
                ? refusal()
                : relays.failure()
                        .or(this::refusedRedirect)
                        .or(this::refusedSegment)
                        .or(relays::unansweredHandshake);
        cause.ifPresent(failure -> {
            String message = "cannot read " + named + ": " + failure.getMessage();
            throw failure.isPermanent() ? SecchiException.permanent(message) : new SecchiException(message);
        });
    }

    private Optional<SecchiException> refusedRedirect() {
        if (redirect == null || redirect().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(SecchiException.permanent(target().map(target -> "the server redirects to rtsp://"
                        + target.server() + ", where the password would not be encrypted; to accept that, use "
                        + trust.syntax().optOut())
                .orElse("the server redirects to what is no RTSP address")));
    }

    /** FFmpeg 8.0's DASH demuxer gets past the hook, and so reaches only what lies on the manifest's own server. */
    private Optional<SecchiException> refusedSegment() {
        return Ffmpeg.firstError().contains("'tls' on blacklist")
                ? Optional.of(SecchiException.permanent(
                        "it gives its segments https addresses whose certificates cannot be checked; "
                                + (isEncrypted() ? "" : "try the manifest's own https address, or ")
                                + "to accept them, use " + trust.syntax().optOut()))
                : Optional.empty();
    }

    /** Why a server's certificate was refused, which may happen at any segment of a playlist. */
    public Optional<SecchiException> refusal() {
        return relays.failure().filter(SecchiException::isPermanent);
    }

    /** Call after the context has been closed. */
    @Override
    public void close() {
        relays.close();
        if (hook != null) {
            hook.close();
        }
    }
}
