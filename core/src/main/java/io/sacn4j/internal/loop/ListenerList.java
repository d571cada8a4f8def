package io.sacn4j.internal.loop;

import io.sacn4j.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Listeners that any thread may add or remove without a lock, and that are walked without an allocation. */
public final class ListenerList<T> {
    /** A ticket tells apart two additions of one listener. */
    private record State<T>(List<Object> tickets, List<T> all) {}

    private final State<T> none = new State<>(List.of(), List.of());
    private final AtomicReference<State<T>> state = new AtomicReference<>(none);

    public Registration add(T listener) {
        Object ticket = new Object();
        change(copy -> {
            copy.tickets.add(ticket);
            copy.all.add(listener);
        });
        return () -> change(copy -> removeAt(copy, copy.tickets.indexOf(ticket)));
    }

    /** Removes a listener, if it is there. */
    public void remove(T listener) {
        change(copy -> removeAt(copy, copy.all.indexOf(listener)));
    }

    /** Is quicker than asking the list, for the paths that run for each packet. */
    @SuppressWarnings("ReferenceEquality") // There is one empty state.
    public boolean isEmpty() {
        return state.get() == none;
    }

    /** Returns an immutable list, which is the same object until the next change. */
    public List<T> all() {
        return Objects.requireNonNull(state.get()).all;
    }

    private void change(Consumer<State<T>> change) {
        state.updateAndGet(before -> {
            State<T> copy = new State<>(new ArrayList<>(before.tickets), new ArrayList<>(before.all));
            change.accept(copy);
            return copy.all.isEmpty() ? none : new State<>(List.copyOf(copy.tickets), List.copyOf(copy.all));
        });
    }

    private static void removeAt(State<?> copy, int index) {
        if (index >= 0) {
            copy.tickets.remove(index);
            copy.all.remove(index);
        }
    }
}
