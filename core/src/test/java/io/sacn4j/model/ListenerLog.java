package io.sacn4j.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.Frame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** All the calls to one receiver's listeners, in order. */
final class ListenerLog {
    /** The listener of every event, and of every universe that has no source left. The others are named by their adder. */
    static final String EVENTS = "events";

    record Entry(String listener, int universe, String text) {}

    final List<Entry> entries = new ArrayList<>();

    private final Receiver receiver;

    ListenerLog(Receiver receiver) {
        this.receiver = receiver;
    }

    static String textOf(Frame frame) {
        return frame.level16(1) + "@" + frame.priority(1) + " from "
                + (frame.owner(1) == null ? null : frame.owner(1).name());
    }

    void add(String listener, int universe, Object what) {
        entries.add(new Entry(listener, universe, what.toString()));
        assertThat(receiver.universes())
                .as("a call for a universe that was removed")
                .contains(universe);
    }

    void forget(int universe) {
        entries.removeIf(entry -> entry.universe == universe);
    }

    /** Returns one universe's calls to some listeners. */
    List<String> of(int universe, String... listeners) {
        List<String> wanted = List.of(listeners);
        return entries.stream()
                .filter(entry -> entry.universe == universe && wanted.contains(entry.listener))
                .map(Entry::text)
                .toList();
    }

    static void requirePartOf(List<String> part, List<String> whole, String what) {
        Iterator<String> rest = whole.iterator();
        for (int i = 0; i < part.size(); i++) {
            boolean found = false;
            while (!found && rest.hasNext()) {
                found = rest.next().equals(part.get(i));
            }
            if (!found) {
                throw new AssertionError(
                        what + ": the last of these is out of order: " + part.subList(Math.max(0, i - 5), i + 1));
            }
        }
    }
}
