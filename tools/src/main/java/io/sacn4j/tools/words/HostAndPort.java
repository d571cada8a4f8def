package io.sacn4j.tools.words;

import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.wire.Require;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes an address as people type it. Nothing here asks a name server. */
public final class HostAndPort {
    private static final Pattern FORMS =
            Pattern.compile("\\[([^\\]]+)](?::(.*))?|([^:\\[\\]]*)(?::([^:]*))?|([^\\[\\]]+)");
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,253}");
    private static final Pattern LEADING_ZEROS = Pattern.compile("\\b0{1,2}(?=\\d)");

    private HostAndPort() {}

    /**
     * Reads {@code HOST}, {@code HOST:PORT}, {@code :PORT}, an IPv6 address or {@code [ADDRESS]:PORT}.
     *
     * @return an unresolved address for a name, and the wildcard for a port alone
     */
    public static InetSocketAddress parse(String text, int defaultPort) {
        Matcher parts = FORMS.matcher(text);
        if (text.isBlank() || !parts.matches()) {
            throw notAnAddress(text, defaultPort);
        }
        int form = parts.group(1) != null ? 1 : parts.group(3) != null ? 3 : 5;
        String host = parts.group(form);
        String portText = form == 5 ? null : parts.group(form + 1);
        if (portText != null && !(portText.matches("\\d{1,5}") && Integer.parseInt(portText) <= 65_535)) {
            throw new IllegalArgumentException("the port " + Require.quote(portText) + " is not a number up to 65535");
        }
        int port = portText == null ? defaultPort : Integer.parseInt(portText);
        if (host.isEmpty()) {
            return new InetSocketAddress(port);
        }
        // Gear shows its address as 002.000.000.008.
        boolean numeric = host.matches("[\\d.]+");
        Optional<InetAddress> literal = SocketAddresses.parseLiteral(
                numeric ? LEADING_ZEROS.matcher(host).replaceAll("") : host);
        if (literal.isPresent()) {
            return new InetSocketAddress(literal.get(), port);
        } else if (numeric) {
            // Java would read 10.0.7 as 10.0.0.7, and ask a name server about 10.0.0.300.
            throw new IllegalArgumentException(
                    Require.quote(host) + " is not an IPv4 address, which has four numbers from 0 to 255");
        } else if (!NAME.matcher(host).matches()) {
            throw notAnAddress(text, defaultPort);
        }
        return InetSocketAddress.createUnresolved(host.toLowerCase(Locale.ROOT), port);
    }

    /** Returns it as {@link #parse} reads it, without the port if that is the default. */
    public static String text(InetSocketAddress address, int defaultPort) {
        String host = address.isUnresolved() ? address.getHostString() : Words.host(address.getAddress());
        if (address.getPort() == defaultPort) {
            return host;
        }
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    private static IllegalArgumentException notAnAddress(String text, int port) {
        return new IllegalArgumentException(Require.quote(text)
                + " is not an address; write one such as 10.0.0.7, 10.0.0.7:" + port + " or [fd00::7]:" + port);
    }
}
