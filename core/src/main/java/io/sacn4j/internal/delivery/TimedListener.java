package io.sacn4j.internal.delivery;

import io.sacn4j.Registration;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.UserCallback;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** A user's listener on the event thread, with the account of its time. Any thread may add or remove it. */
public final class TimedListener<L> implements Registration {
    final LoadMeter.Account account;

    private final UserCallback<L> callback;
    private final ListenerList<TimedListener<L>> list;
    private final BooleanSupplier ownerIsOpen;
    private volatile boolean removed;

    TimedListener(
            UserCallback<L> callback,
            LoadMeter.Account account,
            ListenerList<TimedListener<L>> list,
            BooleanSupplier ownerIsOpen) {
        this.callback = callback;
        this.account = account;
        this.list = list;
        this.ownerIsOpen = ownerIsOpen;
    }

    static <L> boolean anySlow(List<TimedListener<L>> listeners) {
        for (int i = 0; i < listeners.size(); i++) {
            if (listeners.get(i).isSlow()) {
                return true;
            }
        }
        return false;
    }

    static <L> boolean allSlow(List<TimedListener<L>> listeners) {
        for (int i = 0; i < listeners.size(); i++) {
            if (!listeners.get(i).isSlow()) {
                return false;
            }
        }
        return true;
    }

    /** Adds it to its list, unless it has been removed meanwhile. */
    public TimedListener<L> add() {
        list.add(this);
        if (removed) {
            list.remove(this);
        }
        return this;
    }

    @Override
    public void close() {
        removed = true;
        list.remove(this);
    }

    public boolean isWanted() {
        return !removed && ownerIsOpen.getAsBoolean();
    }

    boolean isSlow() {
        return account.isSlow();
    }

    <V> void call(BiConsumer<L, V> how, V value) {
        callback.call(how, value);
    }
}
