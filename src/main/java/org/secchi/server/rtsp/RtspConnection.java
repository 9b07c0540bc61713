package org.secchi.server.rtsp;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.rtsp.RtspMethods;
import io.netty.handler.codec.rtsp.RtspResponseStatuses;
import io.netty.handler.codec.rtsp.RtspVersions;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.secchi.server.access.Access;
import org.secchi.server.access.ConnectionTable;
import org.secchi.server.access.Limits;
import org.secchi.server.access.LoginThrottle.Result;
import org.secchi.server.access.Password;
import org.secchi.server.access.RequestDeadline;
import org.secchi.server.camera.Streams;

/** Checks one connection: the form and size of its requests, the password, and how long it may idle. */
final class RtspConnection extends SimpleChannelInboundHandler<HttpObject> {
    private static final Duration WAIT_FOR_FIRST_FRAME = Duration.ofSeconds(5);
    private static final int RECHECK_MILLIS = 50;
    private static final int MAX_UNANSWERED_REQUESTS = 64;

    private final Access access;
    private final Channel channel;
    private final InetAddress player;
    private final ConnectionTable.Entry entry;
    private final RtspRequestHandler handler;
    private final String nonce = Password.randomToken();
    private volatile long lastActivity = System.nanoTime();
    private int unanswered;
    private boolean answered;
    private boolean loggedIn;
    private boolean refused;

    RtspConnection(Streams streams, Access access, Channel channel, InetAddress player, ConnectionTable connections) {
        this.access = access;
        this.channel = channel;
        this.player = player;
        handler = new RtspRequestHandler(streams, access, channel, () -> lastActivity = System.nanoTime());
        entry = connections.add(
                player,
                () -> channel.eventLoop()
                        .execute(() -> end(
                                RtspResponseStatuses.SERVICE_UNAVAILABLE,
                                access.limits().connectionLimitMessage())));
        var _ = channel.closeFuture().addListener(_ -> entry.remove());
    }

    InterleavedDecoder newDecoder() {
        Limits limits = access.limits();
        RequestDeadline deadline = new RequestDeadline(
                channel,
                limits.requestTime(),
                () -> end(RtspResponseStatuses.REQUEST_TIMEOUT, limits.requestTimeMessage()));
        return new InterleavedDecoder(deadline, this::keepSessionAlive);
    }

    /** A player that has had an answer would take another for that to its next request. */
    private void end(HttpResponseStatus status, String why) {
        refused = true;
        if (!answered) {
            var _ = channel.writeAndFlush(errorResponse(new RtspException(status, why)));
        }
        var _ = channel.close();
    }

    private void keepSessionAlive() {
        if (handler.hasSession()) {
            lastActivity = System.nanoTime();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        var timer = context.executor().scheduleWithFixedDelay(this::closeIfIdle, 1, 1, TimeUnit.SECONDS);
        var _ = channel.closeFuture().addListener(_ -> timer.cancel(false));
    }

    private void closeIfIdle() {
        if (handler.receiveReports()) {
            keepSessionAlive();
        }
        // Players renew a session at its timeout or a little before.
        Duration idle = access.limits().idle();
        Duration limit = handler.hasSession()
                ? idle.plus(idle.dividedBy(10))
                : access.limits().requestTime();
        if (System.nanoTime() - lastActivity > limit.toNanos()) {
            var _ = channel.close();
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
        if (refused) {
            return;
        }
        try {
            check(message);
        } catch (RtspException refusal) {
            refused = true;
            var _ = send(message, errorResponse(refusal)).addListener(ChannelFutureListener.CLOSE);
            return;
        }
        if (!(message instanceof HttpRequest request)) {
            return;
        }
        if (++unanswered > MAX_UNANSWERED_REQUESTS) {
            refused = true;
            var _ = channel.close();
            return;
        }
        Result login = logIn(request);
        if (login instanceof Result.Accepted) {
            loggedIn = true;
            lastActivity = System.nanoTime();
            answer(request, lastActivity + WAIT_FOR_FIRST_FRAME.toNanos());
        } else if (request.method().equals(RtspMethods.OPTIONS)) {
            // Some players keep a session alive this way, with no login.
            keepSessionAlive();
            answer(request, 0);
        } else if (login instanceof Result.Throttled wait) {
            FullHttpResponse refusal =
                    errorResponse(new RtspException(HttpResponseStatus.TOO_MANY_REQUESTS, wait.message()));
            refusal.headers().set("Retry-After", wait.retryAfterSeconds());
            var _ = send(request, refusal);
        } else {
            FullHttpResponse challenge = errorResponse(
                    new RtspException(RtspResponseStatuses.UNAUTHORIZED, "Log in as " + Password.USER + "."));
            challenge
                    .headers()
                    .set("WWW-Authenticate", "Digest realm=\"" + Password.REALM + "\", nonce=\"" + nonce + "\"");
            var _ = send(request, challenge);
        }
    }

    private static void check(HttpObject message) {
        if (message.decoderResult().cause() instanceof TooLongFrameException
                || (message.decoderResult().isSuccess()
                        && message instanceof HttpRequest request
                        && (HttpUtil.getContentLength(request, 0L) > Limits.REQUEST_BYTES
                                || HttpUtil.isTransferEncodingChunked(request)))) {
            throw new RtspException(
                    RtspResponseStatuses.REQUEST_ENTITY_TOO_LARGE,
                    "A request may have " + Limits.REQUEST_BYTES + " bytes.");
        }
        if (message.decoderResult().isFailure()) {
            throw new RtspException(RtspResponseStatuses.BAD_REQUEST, "This is not RTSP.");
        }
        if (message instanceof HttpRequest request && !request.protocolVersion().equals(RtspVersions.RTSP_1_0)) {
            throw new RtspException(RtspResponseStatuses.RTSP_VERSION_NOT_SUPPORTED, "This port speaks RTSP 1.0.");
        }
    }

    private Result logIn(HttpRequest request) {
        Password password = access.password();
        String header = request.headers().get("Authorization", "");
        if (password == null) {
            return new Result.Accepted();
        }
        boolean basic = Password.isBasic(header);
        if (!basic && !Password.isDigestFor(header, nonce)) {
            return new Result.Refused();
        }
        String method = request.method().name();
        BooleanSupplier isRight =
                () -> basic ? password.matchesBasic(header) : password.matchesDigest(header, method, nonce);
        // A player that has logged in goes on while someone else at its address is throttled.
        return loggedIn && isRight.getAsBoolean()
                ? new Result.Accepted()
                : access.logins().attempt(player, basic ? header : method + " " + header, isRight);
    }

    private void answer(HttpRequest request, long deadline) {
        if (handler.awaitsFirstFrame(request) && deadline - System.nanoTime() > 0 && channel.isActive()) {
            var _ = channel.eventLoop()
                    .schedule(() -> answer(request, deadline), RECHECK_MILLIS, TimeUnit.MILLISECONDS);
            return;
        }
        FullHttpResponse response;
        try {
            response = handler.answer(request);
        } catch (RtspException refusal) {
            response = errorResponse(refusal);
        }
        var _ = send(request, response);
    }

    private static FullHttpResponse errorResponse(RtspException refusal) {
        return RtspRequestHandler.response(refusal.status(), "text/plain", refusal.getMessage() + "\r\n");
    }

    private ChannelFuture send(HttpObject cause, FullHttpResponse response) {
        if (cause instanceof HttpRequest request
                && request.headers().get("CSeq", "").matches("\\d{1,10}")) {
            response.headers().set("CSeq", request.headers().get("CSeq"));
        }
        response.headers().set("Server", "Secchi");
        answered = true;
        entry.markUsed();
        entry.setViewer(handler.hasSession());
        return channel.writeAndFlush(response).addListener(_ -> unanswered--);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        handler.close();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        var _ = channel.close();
    }
}
