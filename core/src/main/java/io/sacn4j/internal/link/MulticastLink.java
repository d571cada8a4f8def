package io.sacn4j.internal.link;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken spell in which an interface carries multicast of one family. After any break there is a new link, so
 * whatever is keyed by a link, sockets and memberships alike, is made anew.
 *
 * <p>A {@link InterfaceSelection} holds a link as it is seen {@linkplain #from from one source address}, which is a key of its own.
 */
public final class MulticastLink {
    private final Family family;
    private final @Nullable MulticastLink whole;
    private final Map<List<NetworkAdapter.Address>, MulticastLink> bySource = new ConcurrentHashMap<>();
    private final AtomicInteger users = new AtomicInteger();
    private volatile NetworkAdapter adapter;
    private volatile boolean replaced;

    MulticastLink(NetworkAdapter adapter, Family family) {
        this(adapter, family, null);
    }

    private MulticastLink(NetworkAdapter adapter, Family family, @Nullable MulticastLink whole) {
        this.whole = whole;
        this.adapter = adapter;
        this.family = family;
    }

    public NetworkAdapter adapter() {
        return adapter;
    }

    public Family family() {
        return family;
    }

    /** Returns the link whatever the source address, which is what groups are joined on. */
    public MulticastLink whole() {
        return whole == null ? this : whole;
    }

    public void retain() {
        whole().users.incrementAndGet();
    }

    public void release() {
        whole().users.decrementAndGet();
    }

    public InterfaceStatus status(@Nullable String problem) {
        return new InterfaceStatus(adapter.name(), family, Optional.ofNullable(problem), adapter.displayName());
    }

    /** Tells whether another interface has taken this one's name, and perhaps its index. */
    public boolean wasReplaced() {
        return whole().replaced;
    }

    /** Returns the one link whose adapter lists just this address, or none to leave the source to the system. */
    MulticastLink from(List<NetworkAdapter.Address> source) {
        MulticastLink made = new MulticastLink(SourceAddresses.only(adapter, source), family, this);
        return Objects.requireNonNullElse(bySource.putIfAbsent(source, made), made);
    }

    boolean isInUse() {
        return users.get() > 0;
    }

    /** Takes in the interface's new state and returns null, or returns how the spell has ended. */
    @Nullable
    String follow(@Nullable NetworkAdapter next) {
        if (next == null) {
            // Java does not list an interface that has no address.
            return "is gone or has no address";
        }
        if (next.index() != adapter.index() || !next.hardwareAddress().equals(adapter.hardwareAddress())) {
            replaced = true;
            return "was replaced";
        }
        Optional<String> problem = next.multicastProblem(family);
        if (problem.isPresent()) {
            return problem.get();
        }
        if (adapter.addresses().stream()
                .anyMatch(old -> old.family() == family && !next.addresses().contains(old))) {
            return "changed address";
        }
        adapter = next;
        return null;
    }

    @Override
    public String toString() {
        return status(null).toString();
    }
}
