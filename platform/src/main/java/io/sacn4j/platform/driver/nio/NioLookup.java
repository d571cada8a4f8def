package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.InetAddresses;
import io.sacn4j.platform.socket.AddressInfo;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LookupFlag;
import io.sacn4j.platform.socket.LookupHints;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.SocketType;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Address lookup on {@link InetAddress}. The JDK knows no service names, so they come from the system's file. */
final class NioLookup {
    private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern PORT = Pattern.compile("[0-9]+");
    private static final Pattern SERVICE = Pattern.compile("\\s*(\\S+)\\s+([0-9]{1,5})/(tcp|udp)(\\s.*)?");

    private NioLookup() {}

    static List<AddressInfo> lookup(@Nullable String host, @Nullable String service, LookupHints hints)
            throws NetException {
        Map<SocketType, Integer> ports = ports(service);
        ports.keySet().removeIf(type -> hints.type() != null && type != hints.type());
        if (ports.isEmpty()) {
            throw new NetException(ErrorCode.NOT_FOUND, "Cannot look up service " + service + ": it is not known");
        }
        List<InetAddress> addresses = host == null ? local(hints) : resolve(host, hints);
        Optional<String> name = Optional.ofNullable(host)
                .filter(text -> hints.flags().contains(LookupFlag.CANONICAL_NAME))
                .map(text -> isLiteral(text) ? text : addresses.get(0).getCanonicalHostName());
        List<AddressInfo> results = new ArrayList<>();
        for (InetAddress address : addresses) {
            if (hints.family() == null || hints.family() == Family.of(address)) {
                ports.forEach(
                        (type, port) -> results.add(new AddressInfo(new InetSocketAddress(address, port), type, name)));
            }
        }
        return results;
    }

    private static List<InetAddress> local(LookupHints hints) {
        byte[] v6 = new byte[16];
        if (hints.flags().contains(LookupFlag.PASSIVE)) {
            return List.of(InetAddresses.of(new byte[4], 0), InetAddresses.of(v6, 0));
        }
        v6[15] = 1;
        return List.of(InetAddresses.of(v6, 0), InetAddresses.of(new byte[] {127, 0, 0, 1}, 0));
    }

    private static boolean isLiteral(String host) {
        return host.contains(":") || IPV4.matcher(host).matches();
    }

    private static List<InetAddress> resolve(String host, LookupHints hints) throws NetException {
        if (hints.flags().contains(LookupFlag.NUMERIC_HOST) && !isLiteral(host)) {
            throw new NetException(ErrorCode.NOT_FOUND, "Cannot look up host " + host + ": it is not an address");
        }
        try {
            // In brackets, a malformed IPv6 literal is refused instead of being sent to a name server.
            return List.of(InetAddress.getAllByName(host.contains(":") ? "[" + host + "]" : host));
        } catch (UnknownHostException e) {
            // The JDK's message is the host, with or without a reason after it.
            String said = String.valueOf(e.getMessage()).replaceFirst("^\\[?" + Pattern.quote(host) + "]?(: )?", "");
            String reason = said.isEmpty() ? "it is not known" : said;
            throw new NetException(ErrorCode.NOT_FOUND, "Cannot look up host " + host + ": " + reason, e);
        }
    }

    private static Map<SocketType, Integer> ports(@Nullable String service) throws NetException {
        Map<SocketType, Integer> ports = new EnumMap<>(SocketType.class);
        if (service == null || PORT.matcher(service).matches()) {
            for (SocketType type : SocketType.values()) {
                ports.put(type, service == null ? 0 : Integer.parseInt(service));
            }
            return ports;
        }
        for (String line : servicesFile()) {
            var entry = SERVICE.matcher(line.replaceFirst("#.*", ""));
            if (entry.matches() && Integer.parseInt(entry.group(2)) <= 65_535) {
                String names = entry.group(1) + Objects.requireNonNullElse(entry.group(4), "");
                if (List.of(names.split("\\s+", 0)).contains(service)) {
                    SocketType type = entry.group(3).equals("tcp") ? SocketType.STREAM : SocketType.DATAGRAM;
                    ports.putIfAbsent(type, Integer.parseInt(entry.group(2)));
                }
            }
        }
        return ports;
    }

    private static List<String> servicesFile() throws NetException {
        String windows = File.separatorChar == '\\' ? System.getenv("SystemRoot") : null;
        Path path =
                windows == null ? Path.of("/etc/services") : Path.of(windows, "System32", "drivers", "etc", "services");
        return Files.exists(path)
                ? NioErrors.call("read " + path, () -> Files.readAllLines(path, StandardCharsets.ISO_8859_1))
                : List.of();
    }
}
