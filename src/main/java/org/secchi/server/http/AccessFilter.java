package org.secchi.server.http;

import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.secchi.server.access.Access;
import org.secchi.server.access.LoginThrottle.Result;
import org.secchi.server.access.Password;

/** Runs before every route, the page and the video socket. It asks for the password, and keeps other web sites out. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
final class AccessFilter implements Ordered {
    /** Matches IP addresses, and names that no public domain can have. */
    private static final Pattern LOCAL_HOST_NAME =
            Pattern.compile("[\\d.]+|\\[[\\p{XDigit}:.]+]|[^.]*|.*\\.(localhost|local)");

    private static final String LOGGED_IN = "secchi.loggedIn";

    private final Access access;

    /** Safari sends no login with a WebSocket, so a browser that has logged in gets this token as a cookie. */
    private final String loginCookie = Password.randomToken();

    AccessFilter(Access access) {
        this.access = access;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @RequestFilter
    @Nullable
    HttpResponse<?> check(HttpRequest<?> request) {
        if (isFromAnotherSite(request)) {
            return ErrorResponses.withError(
                    HttpResponse.status(HttpStatus.FORBIDDEN), "requests from other web sites are refused");
        }
        if (request.getPath().equals("/health")) {
            return null;
        }
        Password password = access.password();
        if (password == null) {
            return isAllowedHost(host(request))
                    ? null
                    : ErrorResponses.withError(
                            HttpResponse.status(HttpStatus.FORBIDDEN),
                            "without a password, this host name is refused; use the address, add the name with --host, or set SECCHI_PASSWORD");
        }
        return switch (logIn(request, password)) {
            case Result.Accepted _ -> {
                request.setAttribute(LOGGED_IN, true);
                yield null;
            }
            case Result.Refused _ ->
                ErrorResponses.withError(HttpResponse.unauthorized(), "log in as " + Password.USER)
                        .header("WWW-Authenticate", "Basic realm=\"" + Password.REALM + "\", charset=\"UTF-8\"");
            case Result.Throttled wait ->
                ErrorResponses.withError(HttpResponse.status(HttpStatus.TOO_MANY_REQUESTS), wait.message())
                        .header("Retry-After", String.valueOf(wait.retryAfterSeconds()));
        };
    }

    private Result logIn(HttpRequest<?> request, Password password) {
        String login = header(request, "Authorization");
        boolean hasCookie = request.getCookies()
                .findCookie(cookieName(request))
                .filter(cookie -> Password.constantTimeEquals(loginCookie, cookie.getValue()))
                .isPresent();
        // A browser that has logged in goes on working while someone else behind the same proxy is throttled.
        if (hasCookie && (request.getHeaders().contains("Upgrade") || password.matchesBasic(login))) {
            return new Result.Accepted();
        }
        return Password.isBasic(login)
                ? access.logins()
                        .attempt(request.getRemoteAddress().getAddress(), login, () -> password.matchesBasic(login))
                : new Result.Refused();
    }

    @ResponseFilter
    void addSecurityHeaders(HttpRequest<?> request, MutableHttpResponse<?> response) {
        response.getHeaders().set("Cache-Control", "no-store");
        response.header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header(
                        "Content-Security-Policy",
                        String.format(
                                "default-src 'self'; connect-src 'self' ws://%1$s wss://%1$s; media-src blob:; frame-ancestors 'none'; base-uri 'none'",
                                host(request).replaceAll("[^\\w.:\\[\\]-]", "")));
        // Checking the password here would let a guesser past the throttle, as by asking for /health.
        if (request.getAttribute(LOGGED_IN).isPresent()) {
            response.cookie(Cookie.of(cookieName(request), loginCookie)
                    .path("/")
                    .secure(access.tls() != null)
                    .httpOnly(true)
                    .sameSite(SameSite.Strict));
        }
    }

    /** A link to the page is followed, but another site's script, socket, form or picture gets nothing. */
    private static boolean isFromAnotherSite(HttpRequest<?> request) {
        String origin = header(request, "Origin").toLowerCase(Locale.ROOT);
        boolean foreignOrigin =
                !origin.isEmpty() && !origin.replaceFirst("^https?://", "").equals(host(request));
        return foreignOrigin
                || (header(request, "Sec-Fetch-Site").endsWith("-site")
                        && !header(request, "Sec-Fetch-Mode").equals("navigate"));
    }

    /** In DNS rebinding, another site points its own name at this machine, and would then count as the same origin. */
    private boolean isAllowedHost(String host) {
        String name = host.replaceFirst(":\\d+$", "");
        return LOCAL_HOST_NAME.matcher(name).matches() || access.hosts().contains(name);
    }

    /** Browsers share cookies between the ports of a host, where there may be another Secchi. */
    private static String cookieName(HttpRequest<?> request) {
        return "secchi-" + request.getServerAddress().getPort();
    }

    private static String host(HttpRequest<?> request) {
        return header(request, "Host").toLowerCase(Locale.ROOT);
    }

    private static String header(HttpRequest<?> request, String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }
}
