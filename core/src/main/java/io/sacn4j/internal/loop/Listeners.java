package io.sacn4j.internal.loop;

import io.sacn4j.Registration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Listeners that any thread may add or remove, and that are walked without a lock or an allocation. */
public final class Listeners<T> {
    private final Map<Object, T> byTicket = new LinkedHashMap<>();
    private volatile List<T> all = List.of();

    public synchronized Registration add(T listener) {
        Object ticket = new Object();
        byTicket.put(ticket, listener);
        all = List.copyOf(byTicket.values());
        return () -> remove(ticket);
    }

    public List<T> all() {
        return all;
    }

    private synchronized void remove(Object ticket) {
        byTicket.remove(ticket);
        all = List.copyOf(byTicket.values());
    }
}
