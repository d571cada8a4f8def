package io.sacn4j.internal.delivery;

import io.sacn4j.Registration;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.UserCallback;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A user's listener on the event thread, with the account of its time. Any thread may add or remove it. */
public final class TimedListener<L> extends UserCallback<L> implements Registration {
    final LoadMeter.ListenerLoad load;

    private final ListenerList<TimedListener<L>> list;
    private final BooleanSupplier ownerIsOpen;

    TimedListener(
            String name,
            L listener,
            EngineServices services,
            long allowanceNanos,
            ListenerList<TimedListener<L>> list,
            BooleanSupplier ownerIsOpen) {
        super(name, listener, services);
        this.load = new LoadMeter.ListenerLoad(name, allowanceNanos);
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
        return load.isSlow();
    }
}
