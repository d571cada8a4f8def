package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.Wire;
import io.sacn4j.protocol.packet.Packet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A receiver of universes 1 and 2, and a script of packets for it. Times are in milliseconds. What it does is noted as
 * {@code time:what}, and a time that is not a whole millisecond shows its fraction, so one comparison pins both sides
 * of a deadline.
 */
final class Stage implements ReceiverListener {
    static final long MS = 1_000_000;
    static final int UNCHOSEN_INTERFACE = 9;

    private record Cue(long nanos, long order, Runnable action) {}

    long samplingMillis = 1500;
    long lossDelayMillis;
    OnLoss onLoss = OnLoss.HOLD;
    int firstAddress = 1;
    int slotCount = 512;
    boolean addressPriorities = true;
    boolean preview;
    boolean strict;
    boolean stuckSequences;
    int maxSourcesPerUniverse = 128;
    int maxSources;
    boolean unlisted;

    final ReceiveMachine machine = new ReceiveMachine();
    final List<String> packets = new ArrayList<>();
    final List<String> syncs = new ArrayList<>();
    Subscription subscription;
    long now;

    private final List<String> frames = new ArrayList<>();
    private final List<Integer> frameUniverses = new ArrayList<>();
    private final List<String> events = new ArrayList<>();
    private final Queue<Cue> cues =
            new PriorityQueue<>(Comparator.comparingLong(Cue::nanos).thenComparingLong(Cue::order));
    private long cueCount;

    /** One source on one universe. A setting applies to what is scripted after it; sequence numbers count up in time. */
    final class Desk {
        private final Wire.Data fields;
        private int sync;
        private int options;
        private int path = 2;

        private Desk(String name, int priority) {
            fields = new Wire.Data(name);
            fields.priority = priority;
        }

        Desk universe(int universe) {
            fields.universe = universe;
            return this;
        }

        Desk sync(int address) {
            sync = address;
            return this;
        }

        Desk options(int bits) {
            options = bits;
            return this;
        }

        Desk path(int index) {
            path = index;
            return this;
        }

        /** Changes the fields of the packets that are scripted from this time on. */
        Desk change(long millis, Consumer<Wire.Data> change) {
            at(millis, () -> change.accept(fields));
            return this;
        }

        Desk numbered(long millis, int sequence, int... slots) {
            return change(millis, next -> next.sequence = sequence).send(millis, slots);
        }

        Desk send(long millis, int... slots) {
            return packet(millis, 0, options, slots);
        }

        /** Sends every 100 ms, both ends included. */
        Desk stream(long from, long to, int... slots) {
            for (long millis = from; millis <= to; millis += 100) {
                send(millis, slots);
            }
            return this;
        }

        /** Sends every 500 ms, both ends included. */
        Desk priorities(long from, long to, int... slots) {
            for (long millis = from; millis <= to; millis += 500) {
                packet(millis, 0xDD, options, slots);
            }
            return this;
        }

        /** Sends three terminated packets, whose level of 77 must never show. */
        Desk terminate(long millis) {
            for (int i = 0; i < 3; i++) {
                packet(millis + i, 0, options | Wire.TERMINATED, 77);
            }
            return this;
        }

        Desk packet(long millis, int startCode, int bits, int... slots) {
            int address = sync;
            int by = path;
            at(millis, () -> {
                fields.startCode = startCode;
                fields.options = bits;
                fields.sync = address;
                machine.handle(now, Wire.datagram(fields.with(slots), by));
                fields.sequence++;
            });
            return this;
        }
    }

    Desk desk(String name) {
        return desk(name, 100);
    }

    Desk desk(String name, int priority) {
        return new Desk(name, priority);
    }

    void raw(long millis, byte[] payload) {
        at(millis, () -> machine.handle(now, Wire.datagram(payload, 2)));
    }

    void at(long millis, Runnable action) {
        cues.add(new Cue(millis * MS, cueCount++, action));
    }

    /** Plays the script up to and including a time. The packets of an instant come before its timers. */
    Stage run(long millis) {
        if (subscription == null) {
            subscription = new Subscription(machine, rules(), this);
            subscription.open(UniverseSet.of(1, 2), 0);
        }
        while (true) {
            long cue = cues.isEmpty() ? Long.MAX_VALUE : cues.element().nanos;
            long next = Math.min(cue, machine.nextDeadline());
            now = Math.min(next, millis * MS);
            if (next > now) {
                return this;
            } else if (cue == next) {
                cues.remove().action.run();
            } else {
                // A turn of the loop that comes a moment too soon must do nothing.
                machine.poll(--now);
                machine.poll(++now);
            }
        }
    }

    ReceiverRules rules() {
        return new ReceiverRules(
                samplingMillis * MS,
                lossDelayMillis * MS,
                onLoss,
                firstAddress,
                slotCount,
                addressPriorities,
                preview,
                strict,
                stuckSequences,
                maxSourcesPerUniverse,
                maxSources,
                unlisted);
    }

    /** Returns the frames of universe 1, without their trailing zeros. */
    List<String> frames() {
        return frames(1);
    }

    List<String> frames(int universe) {
        List<String> own = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            if (frameUniverses.get(i) == universe) {
                own.add(frames.get(i));
            }
        }
        return own;
    }

    List<String> events(String word) {
        return events.stream().filter(event -> event.contains(word)).toList();
    }

    @Override
    public boolean hears(int interfaceIndex) {
        return interfaceIndex != UNCHOSEN_INTERFACE;
    }

    @Override
    public void levels(Frame frame) {
        int[] levels = frame.levels();
        int count = levels.length;
        while (count > 1 && levels[count - 1] == 0) {
            count--;
        }
        frameUniverses.add(frame.universe());
        frames.add(
                stamp(Arrays.stream(levels, 0, count).mapToObj(String::valueOf).collect(Collectors.joining(","))));
    }

    @Override
    public void packet(RemoteSource source, Packet packet) {
        packets.add(source.name() + " " + packet.startCode() + " " + Arrays.toString(packet.slots()));
    }

    @Override
    public void event(ReceiverEvent event) {
        events.add(stamp(describe(event)));
    }

    @Override
    public void synced(int address) {
        syncs.add(stamp(address + " after " + frames.size() + " frames"));
    }

    @Override
    public void syncAddressNeeded(int address, boolean needed) {
        events.add(stamp((needed ? "join" : "leave") + " group " + address));
    }

    private String stamp(String what) {
        return (now % MS == 0 ? String.valueOf(now / MS) : String.valueOf(now / 1e6)) + ":" + what;
    }

    private static String describe(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            return "found " + found.source().name();
        } else if (event instanceof ReceiverEvent.SourceLost lost) {
            return "lost " + lost.source().name() + " " + lost.reason();
        } else if (event instanceof ReceiverEvent.AddressPrioritiesLost lost) {
            return "no priorities from " + lost.source().name();
        } else if (event instanceof ReceiverEvent.SyncLost lost) {
            return "no sync on " + lost.universe() + " " + lost.action();
        }
        return event.toString();
    }
}
