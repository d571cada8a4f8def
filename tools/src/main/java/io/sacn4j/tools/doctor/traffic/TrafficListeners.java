package io.sacn4j.tools.doctor.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The listeners to one kind of event, called in the order in which they were added. Firing allocates nothing. */
public final class TrafficListeners<T> {
    private final List<Consumer<T>> listeners = new ArrayList<>();

    public void add(Consumer<T> listener) {
        listeners.add(listener);
    }

    public void fire(T event) {
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).accept(event);
        }
    }
}
