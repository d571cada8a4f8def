package io.sacn4j.internal.link;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken spell in which an interface carries multicast of one family. After any break there is a new link, so
 * whatever is keyed by a link, sockets and memberships alike, is made anew.
 */
public final class Link {
    private final Family family;
    private final AtomicInteger users = new AtomicInteger();
    private volatile NetworkAdapter adapter;
    private volatile boolean replaced;

    Link(NetworkAdapter adapter, Family family) {
        this.adapter = adapter;
        this.family = family;
    }

    public NetworkAdapter adapter() {
        return adapter;
    }

    public Family family() {
        return family;
    }

    public void retain() {
        users.incrementAndGet();
    }

    public void release() {
        users.decrementAndGet();
    }

    public InterfaceStatus status(@Nullable String problem) {
        return new InterfaceStatus(adapter.name(), family, Optional.ofNullable(problem));
    }

    /** Tells whether another interface has taken this one's name, and perhaps its index. */
    public boolean wasReplaced() {
        return replaced;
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
