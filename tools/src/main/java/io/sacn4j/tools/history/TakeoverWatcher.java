package io.sacn4j.tools.history;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.UniverseTable;
import io.sacn4j.tools.event.ObservedEvent;
import java.util.List;
import java.util.function.Consumer;

/**
 * Follows the merged output of each universe that has several sources. The doctor's detector ranks a few times a second
 * and waits until it is sure, which suits a finding. A mark needs the very frame, however short. Not thread-safe.
 */
final class TakeoverWatcher {
    private final UniverseTable<SharedUniverse> shared = new UniverseTable<>();
    private final Consumer<ObservedEvent.SlotsTaken> listener;

    TakeoverWatcher(Consumer<ObservedEvent.SlotsTaken> listener) {
        this.listener = listener;
    }

    void event(ReplayMachine machine, ReceiverEvent event) {
        int number = event.universe();
        SharedUniverse universe = shared.get(number);
        if (event instanceof ReceiverEvent.SourceFound found) {
            List<SourceStatus> sources = universe == null ? machine.sources(number) : List.of();
            if (sources.size() > 1) {
                universe = new SharedUniverse(machine, number, listener);
                shared.put(number, universe);
                if (machine.subscription.frame(number) != null) {
                    // The output may show the newcomer already, but until now it was the other source's alone.
                    universe.startFrom(sources.get(sources.get(0).source().equals(found.source()) ? 1 : 0));
                }
            }
            if (universe != null) {
                universe.found(found.source());
            }
        } else if (universe != null && event instanceof ReceiverEvent.SourceLost lost) {
            universe.lost(lost.source());
        }
    }

    void packet(RemoteSource source, Packet packet) {
        SharedUniverse universe = shared.get(source.universe());
        if (universe != null) {
            universe.packet(source, packet);
        }
    }

    void levels(Frame frame) {
        SharedUniverse universe = shared.get(frame.universe());
        if (universe != null) {
            universe.levels(frame);
            if (!universe.isStillShared()) {
                shared.put(frame.universe(), null);
            }
        }
    }
}
