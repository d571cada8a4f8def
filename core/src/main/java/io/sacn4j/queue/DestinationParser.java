package io.sacn4j.queue;

import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads unicast destinations from text, without asking a name server. */
final class DestinationParser {
    private static final Pattern WITH_PORT = Pattern.compile("(?:\\[([^\\]]+)]|([^:]+))(?::(\\d{1,9}))?");

    private DestinationParser() {}

    static InetSocketAddress parse(String text) {
        String host = text.strip();
        int port = E131.PORT;
        Matcher matcher = WITH_PORT.matcher(host);
        if (matcher.matches()) {
            host = matcher.group(1) != null ? matcher.group(1) : matcher.group(2);
            port = matcher.group(3) != null ? Integer.parseInt(matcher.group(3)) : port;
        }
        InetAddress address = SocketAddresses.parseLiteral(host)
                .orElseThrow(() -> new IllegalArgumentException(
                        "not an IP address; write one such as 192.168.1.20, 192.168.1.20:5568 or [fd00::20]:5568"));
        return SocketAddresses.requireDestination(
                new InetSocketAddress(address, Require.range("port", port, 1, 65535)));
    }
}
