package io.sacn4j.internal.link;

import io.sacn4j.NetworkAdapter;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How users name an interface: by its name, one of its addresses, a subnet or its display name. Nothing here asks the
 * system, so any thread may call it.
 */
public final class InterfaceNames {
    private InterfaceNames() {}

    /** Returns the one interface that a text stands for, or null if there is none or several. */
    public static @Nullable NetworkAdapter find(List<NetworkAdapter> adapters, String text) {
        List<NetworkAdapter> found = matches(adapters, text);
        return found.size() == 1 ? found.get(0) : null;
    }

    /** Gives an interface's name, followed by its display name if that says more. */
    public static String label(NetworkAdapter adapter) {
        return label(adapter.name(), adapter.displayName());
    }

    /** Like {@link #label(NetworkAdapter)}. */
    public static String label(String name, String displayName) {
        return name.equals(displayName) ? name : name + " \"" + displayName + "\"";
    }

    /** Returns the interface's address that a text names, itself or by its subnet, or null if the text is a name. */
    static @Nullable InetAddress addressNamed(NetworkAdapter adapter, String text) {
        NetworkAdapter.Address subnet = subnet(text).orElse(null);
        if (subnet == null) {
            return literal(text);
        }
        // Java lists the addresses of a Unix system in reverse, so the last is the subnet's primary.
        return adapter.addresses().stream()
                .map(NetworkAdapter.Address::address)
                .filter(subnet::covers)
                .reduce((newer, older) -> older)
                .orElse(null);
    }

    /** Says why {@link #find} gives null, as a clause. */
    static String whyNotFound(List<NetworkAdapter> adapters, String text) {
        List<NetworkAdapter> found = matches(adapters, text);
        if (!found.isEmpty()) {
            return "is ambiguous: it matches "
                    + found.stream().map(InterfaceNames::label).collect(Collectors.joining(" and "))
                    + ", so give a name or an address";
        }
        if (subnet(text).isPresent()) {
            return "is a subnet in which no interface has an address";
        }
        return text.matches("[\\p{XDigit}.:]*[.:][\\p{XDigit}.:]*/.*")
                ? "is not a subnet such as 10.101.0.0/16, whose prefix is at most 32 bits, or 128 for IPv6"
                : "does not exist or has no address";
    }

    private static List<NetworkAdapter> matches(List<NetworkAdapter> adapters, String text) {
        List<NetworkAdapter> named = filter(adapters, adapter -> adapter.name().equals(text));
        if (!named.isEmpty()) {
            return named.subList(0, 1);
        }
        String[] addressAndZone = text.split("%", 2);
        InetAddress address = literal(text);
        if (address != null) {
            return adapters.stream()
                    .filter(adapter -> hasAddress(adapter, address::equals))
                    .filter(adapter -> addressAndZone.length == 1 || isZone(addressAndZone[1], adapter))
                    .limit(1)
                    .toList();
        }
        NetworkAdapter.Address subnet = subnet(text).orElse(null);
        return filter(
                adapters,
                adapter -> subnet != null
                        ? hasAddress(adapter, subnet::covers)
                        : adapter.displayName().equalsIgnoreCase(text));
    }

    /** Leaves out a zone such as %eth0, which Java would list the interfaces to read. */
    private static @Nullable InetAddress literal(String text) {
        return SocketAddresses.parseLiteral(text.split("%", 2)[0]).orElse(null);
    }

    private static Optional<NetworkAdapter.Address> subnet(String text) {
        if (!text.matches("[^/%]+/\\d{1,3}")) {
            return Optional.empty();
        }
        int slash = text.indexOf('/');
        int prefix = Integer.parseInt(text.substring(slash + 1));
        return SocketAddresses.parseLiteral(text.substring(0, slash))
                .filter(address -> prefix <= 8 * address.getAddress().length)
                .map(address -> new NetworkAdapter.Address(address, prefix));
    }

    private static boolean isZone(String zone, NetworkAdapter adapter) {
        return zone.equals(adapter.name()) || zone.equals(Integer.toString(adapter.index()));
    }

    private static boolean hasAddress(NetworkAdapter adapter, Predicate<InetAddress> test) {
        return adapter.addresses().stream().map(NetworkAdapter.Address::address).anyMatch(test);
    }

    private static List<NetworkAdapter> filter(List<NetworkAdapter> adapters, Predicate<NetworkAdapter> test) {
        return adapters.stream().filter(test).toList();
    }
}
