package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetMachine;
import io.sacn4j.artnet.machine.IncomingPort;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Takes the machine's news to the listeners. One thread at a time delivers. */
final class ArtNetListeners {
    private record PortListeners(ArtNetFrame frame, List<Consumer<ArtNetFrame>> listeners) {}

    final List<Runnable> syncListeners = new CopyOnWriteArrayList<>();
    final List<Consumer<ArtNetEvent>> eventListeners = new CopyOnWriteArrayList<>();

    private final ArtNetMachine machine;
    private final BooleanSupplier open;
    private final UniverseTable<PortListeners> table = new UniverseTable<>();
    private final List<ArtNetEvent> events = new ArrayList<>();
    private final List<PortListeners> ready = new ArrayList<>();
    private long failures;

    ArtNetListeners(ArtNetMachine machine, BooleanSupplier open) {
        this.machine = machine;
        this.open = open;
    }

    /** The caller holds the machine's monitor. */
    void addLevels(int portAddress, Consumer<ArtNetFrame> listener) {
        PortListeners port = table.get(portAddress);
        if (port == null) {
            port = new PortListeners(new ArtNetFrame(portAddress), new CopyOnWriteArrayList<>());
            table.put(portAddress, port);
        }
        port.listeners.add(listener);
    }

    boolean hasNews() {
        synchronized (machine) {
            return machine.hasNews();
        }
    }

    void deliver() {
        collect();
        for (int i = 0; i < events.size(); i++) {
            callEach(eventListeners, Consumer::accept, events.get(i));
        }
        boolean synced = false;
        for (int i = 0; i < ready.size(); i++) {
            synced |= ready.get(i).frame.synced;
            callEach(ready.get(i).listeners, Consumer::accept, ready.get(i).frame);
        }
        if (synced) {
            callEach(syncListeners, (listener, unused) -> listener.run(), this);
        }
    }

    /** All frames are copied at one instant, so that a slow listener never gets half of a release. */
    private void collect() {
        events.clear();
        ready.clear();
        synchronized (machine) {
            for (ArtNetEvent event = machine.takeEvent(); event != null; event = machine.takeEvent()) {
                events.add(event);
            }
            for (IncomingPort from = machine.takeFrame(); from != null; from = machine.takeFrame()) {
                PortListeners port = Objects.requireNonNull(table.get(from.portAddress));
                port.frame.slotCount = from.copyLevels(port.frame.levels);
                port.frame.synced = from.wasReleasedBySync();
                if (port.frame.slotCount > 0) {
                    ready.add(port);
                }
            }
        }
    }

    private <L, V> void callEach(List<L> listeners, BiConsumer<L, V> how, V value) {
        for (int i = 0; i < listeners.size() && open.getAsBoolean(); i++) {
            try {
                how.accept(listeners.get(i), value);
            } catch (Throwable failure) {
                // One that throws at every frame is logged ever more seldom.
                if (Long.bitCount(++failures) == 1) {
                    System.getLogger("io.sacn4j")
                            .log(
                                    System.Logger.Level.WARNING,
                                    "an Art-Net listener threw (failure " + failures + ")",
                                    failure);
                }
            }
        }
    }
}
