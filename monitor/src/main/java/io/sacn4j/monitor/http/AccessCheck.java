package io.sacn4j.monitor.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides on every request, WebSocket upgrades included, before a route sees it. Thread-safe. */
public final class AccessCheck {
    static final int MAX_BODY_BYTES = 1024;

    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f.]*:[0-9a-f:.]*]|[a-z0-9._-]+)(?::\\d{1,5})?");
    private static final Pattern IPV4_LOOPBACK = Pattern.compile("127(\\.\\d{1,3}){3}");
    private static final String BEARER = "Bearer ";
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'";

    private final Set<String> hostNames;
    private final @Nullable String token;

    public AccessCheck(Set<String> hostNames, @Nullable String token) {
        this.hostNames =
                hostNames.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toUnmodifiableSet());
        this.token = token;
    }

    /** Returns if the request may go on, and otherwise throws its refusal. */
    void check(Context request) {
        request.header("Content-Security-Policy", POLICY);
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Referrer-Policy", "no-referrer");
        request.header("Cross-Origin-Resource-Policy", "same-origin");
        request.header("Cache-Control", "no-store");

        String host = request.header("Host");
        if (host == null || !isOwnHost(host, request.req().getLocalAddr())) {
            throw refusal(
                    HttpStatus.FORBIDDEN,
                    "the Host header does not name this monitor; use the printed address, or add --allow-host NAME");
        }
        String origin = request.header("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw refusal(
                    HttpStatus.FORBIDDEN, "the Origin header names another site; only the monitor's page may ask");
        }
        checkToken(request);
        if (request.req().getContentLengthLong() > MAX_BODY_BYTES) {
            throw refusal(HttpStatus.CONTENT_TOO_LARGE, "the body is over the limit of " + MAX_BODY_BYTES + " bytes");
        }
        if (request.header("Transfer-Encoding") != null) {
            throw refusal(HttpStatus.LENGTH_REQUIRED, "a body needs a Content-Length; no route reads one");
        }
    }

    static HttpResponseException refusal(HttpStatus status, String message) {
        return new HttpResponseException(status.getCode(), message);
    }

    /** A rebinding attack needs a name of the attacker's, so a name passes only if listed, and is never looked up. */
    boolean isOwnHost(String header, String localAddress) {
        Matcher matcher = HOST.matcher(header.toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            return false;
        }
        String host = matcher.group(1);
        if (host.equals("localhost")
                || IPV4_LOOPBACK.matcher(host).matches()
                || hostNames.contains(host)
                || host.equals(localAddress)) {
            return true;
        }
        try {
            return host.startsWith("[")
                    && (InetAddress.getByName(host).isLoopbackAddress()
                            || InetAddress.getByName(host).equals(InetAddress.getByName(localAddress)));
        } catch (UnknownHostException notAnAddress) {
            return false;
        }
    }

    private void checkToken(Context request) {
        if (token == null) {
            return;
        }
        // Browsers share cookies between ports, so two monitors on one machine need different names.
        String cookie = "sacn-monitor-" + request.req().getLocalPort();
        String authorization = request.header("Authorization");
        String bearer = authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? authorization.substring(BEARER.length())
                : null;
        if (matches(token, request.queryParam("token"))) {
            request.header("Set-Cookie", cookie + "=" + token + "; Path=/; HttpOnly; SameSite=Strict");
        } else if (!matches(token, request.cookie(cookie)) && !matches(token, bearer)) {
            request.header("WWW-Authenticate", "Bearer");
            throw refusal(
                    HttpStatus.UNAUTHORIZED,
                    "the token is missing or wrong; open the whole address that the monitor printed when it started");
        }
    }

    private static boolean matches(String token, @Nullable String offered) {
        return offered != null && MessageDigest.isEqual(token.getBytes(UTF_8), offered.getBytes(UTF_8));
    }
}
