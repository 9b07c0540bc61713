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
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.rtsp.RtspMethods;
import io.netty.handler.codec.rtsp.RtspResponseStatuses;
import io.netty.handler.codec.rtsp.RtspVersions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.secchi.server.access.Access;
import org.secchi.server.access.Limits;
import org.secchi.server.access.Password;
import org.secchi.server.camera.Streams;

/** Checks one connection: the form and size of its requests, the password, and how long it may idle. */
final class RtspConnection extends SimpleChannelInboundHandler<HttpObject> {
    private static final Duration IDLE_TIMEOUT_WITHOUT_SESSION = Duration.ofSeconds(10);
    private static final Duration WAIT_FOR_FIRST_FRAME = Duration.ofSeconds(5);
    private static final int RECHECK_MILLIS = 50;
    private static final int MAX_UNANSWERED_REQUESTS = 64;

    private final Access access;
    private final Channel channel;
    private final RtspRequestHandler handler;
    private final String nonce = Password.randomToken();
    private volatile long lastActivity = System.nanoTime();
    private int unanswered;
    private boolean refused;

    RtspConnection(Streams streams, Access access, Channel channel) {
        this.access = access;
        this.channel = channel;
        handler = new RtspRequestHandler(streams, access.limits(), channel, () -> lastActivity = System.nanoTime());
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        var timer = context.executor().scheduleWithFixedDelay(this::closeIfIdle, 1, 1, TimeUnit.SECONDS);
        var _ = channel.closeFuture().addListener(_ -> timer.cancel(false));
    }

    private void closeIfIdle() {
        // Players renew a session at its timeout or a little before.
        Duration idle = access.limits().idle();
        Duration limit = handler.hasSession()
                ? idle.plus(idle.dividedBy(10))
                : Collections.min(List.of(idle, IDLE_TIMEOUT_WITHOUT_SESSION));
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
        } else if (isAuthorized(request)) {
            lastActivity = System.nanoTime();
            answer(request, lastActivity + WAIT_FOR_FIRST_FRAME.toNanos());
        } else if (request.method().equals(RtspMethods.OPTIONS)) {
            // Some players keep a session alive this way, with no login.
            lastActivity = handler.hasSession() ? System.nanoTime() : lastActivity;
            answer(request, 0);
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

    private boolean isAuthorized(HttpRequest request) {
        Password password = access.password();
        String header = request.headers().get("Authorization", "");
        return password == null
                || password.matchesBasic(header)
                || password.matchesDigest(header, request.method().name(), nonce);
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

    static FullHttpResponse errorResponse(RtspException refusal) {
        return RtspRequestHandler.response(refusal.status(), "text/plain", refusal.getMessage() + "\r\n");
    }

    private ChannelFuture send(HttpObject cause, FullHttpResponse response) {
        if (cause instanceof HttpRequest request
                && request.headers().get("CSeq", "").matches("\\d{1,10}")) {
            response.headers().set("CSeq", request.headers().get("CSeq"));
        }
        response.headers().set("Server", "Secchi");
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
