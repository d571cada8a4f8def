package io.sacn4j.internal.receive;

import io.sacn4j.SacnException;
import io.sacn4j.internal.loop.Callback;
import io.sacn4j.internal.loop.Listeners;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What receivers and detectors share: a claim on the port, listeners that stop at closing, and closing itself. */
abstract class Listening {
    final EventLoop loop;
    final Port port;
    final Claim claim;

    private final BooleanSupplier isOpen = this::isOpen;
    private volatile boolean closed;

    Listening(EventLoop loop, Port port, List<String> interfaces, boolean unicastOnly) {
        this.loop = loop;
        this.port = port;
        this.claim = port.newClaim(interfaces, unicastOnly, this::close);
    }

    /** Takes it out of the state machine, on the event thread. */
    abstract void detach();

    public final void close() {
        synchronized (port) {
            if (!closed) {
                closed = true;
                port.release(claim);
                loop.post(this::detach);
            }
        }
    }

    final boolean isOpen() {
        return !closed;
    }

    final void requireOpen() {
        if (closed) {
            throw new SacnException(SacnException.Code.CLOSED, "the " + this + " is closed");
        }
    }

    final <L> Callback<L> callback(String name, L listener) {
        requireOpen();
        return new Callback<>(name, listener, loop.services);
    }

    /** Adds a listener on the event thread, where nothing can happen between its catching up and its first event. */
    final <V> void addAfterReplay(
            String name, Consumer<V> listener, Listeners<Callback<Consumer<V>>> to, Consumer<Consumer<V>> replay) {
        List<Callback<Consumer<V>>> only = List.of(callback(name, listener));
        loop.post(() -> {
            replay.accept(value -> loop.call(only, isOpen, Consumer::accept, value));
            to.add(only.get(0));
        });
    }

    final <V> void tell(Listeners<Callback<Consumer<V>>> listeners, V value) {
        tell(listeners, Consumer::accept, value);
    }

    final <L, V> void tell(Listeners<Callback<L>> listeners, BiConsumer<L, V> how, V value) {
        loop.call(listeners.all(), isOpen, how, value);
    }
}
