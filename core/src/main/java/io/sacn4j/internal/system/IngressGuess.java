package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Works out a datagram's interface, because java.nio does not say. The sender's subnet decides, unless the sender is shown
 * to multicast on another interface. Not thread-safe.
 */
final class IngressGuess {
    private static final int MAX_REMEMBERED = 1024;

    private final Supplier<List<NetworkAdapter>> adapters;
    private final Map<InetAddress, int[]> candidates = new HashMap<>();
    private final IngressProbes probes;
    private List<NetworkAdapter> known = List.of();

    IngressGuess(Supplier<List<NetworkAdapter>> adapters, IngressProbes probes) {
        this.probes = probes;
        this.adapters = adapters;
    }

    /**
     * Returns an interface's index, or 0 if there is no telling.
     *
     * @param socketInterface the interface whose groups the socket holds, or 0
     */
    @SuppressWarnings("ReferenceEquality") // The list is replaced at each scan, and comparing it would be slow.
    int interfaceOf(InetAddress sender, int socketInterface, byte[] bytes, int length) {
        if (sender instanceof Inet6Address six && six.getScopeId() != 0) {
            return six.getScopeId();
        }
        List<NetworkAdapter> latest = adapters.get();
        if (latest != known || candidates.size() >= MAX_REMEMBERED) {
            if (!latest.equals(known)) {
                probes.forgetSenders();
            }
            known = latest;
            candidates.clear();
        }
        int[] onLink = candidates.get(sender);
        if (onLink == null) {
            onLink = known.stream()
                    .filter(adapter -> adapter.addresses().stream().anyMatch(own -> own.covers(sender)))
                    .mapToInt(NetworkAdapter::index)
                    .toArray();
            candidates.put(sender, onLink);
        }
        if (onLink.length != 1 || onLink[0] == socketInterface) {
            return socketInterface;
        }
        return probes.interfaceOf(sender, onLink[0], socketInterface, bytes, length);
    }
}
