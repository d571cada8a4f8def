package io.sacn4j.tools.event;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * The one record of when the observer could not see. Whatever concludes from a silence or a gap asks here first, since
 * only a silence that somebody watched says anything about a sender. Not thread-safe.
 */
public final class Blindness {
    /** The index of an interface that is not known, so that the loss of any link may concern it. */
    public static final int ANY_INTERFACE = 0;

    /** A shorter pause cannot time out a source that keeps alive once a second, so it is allowed for but not told. */
    private static final long TOLD_PAUSE_NANOS = 1_250_000_000;

    /** Less than a keep-alive's interval. A look between two spells that is this short proves nothing. */
    private static final long GLIMPSE_NANOS = 1_000_000_000;

    /** Drops are counted at once, but the gap shows only after the packets that had filled the buffer. */
    private static final long BACKLOG_NANOS = 500_000_000;

    private static final int MAX_SPELLS = 1024;

    /** Why it could not see. */
    public enum Cause {
        /** The engine did not read its socket: the process was stopped, the machine slept, or a callback blocked. */
        PAUSED,
        /** This machine or the capturing program lost packets that had arrived. */
        DROPPED,
        /** An interface that had brought traffic lost its link. */
        LINK_DOWN,
        /** A capture ends before its file does. */
        UNREADABLE
    }

    /**
     * One unbroken time of blindness.
     *
     * @param detail the name of the interface that is down, or why a capture cannot be read; untrusted text
     */
    public record Spell(Cause cause, long fromNanos, long toNanos, String detail) {
        public long lengthNanos() {
            return toNanos - fromNanos;
        }

        private boolean isTold() {
            return cause != Cause.PAUSED || lengthNanos() >= TOLD_PAUSE_NANOS;
        }
    }

    /**
     * What the listener itself has lost.
     *
     * @param dropped empty if it cannot tell
     * @param cut frames that may be sACN, and that a capture's snap length cut
     * @param cutOff whether a capture ends in the middle of a frame
     */
    public record Losses(OptionalLong dropped, long cut, boolean cutOff) {
        public long total() {
            return dropped.orElse(0) + cut;
        }
    }

    /** Hears of each spell that a user should know of, and again each time that it grows. */
    public interface Listener {
        void spell(Spell spell, boolean isNew);
    }

    /** In the order of their ends. Those of different causes may overlap. */
    private final List<Spell> spells = new ArrayList<>();

    private final List<Listener> listeners = new ArrayList<>();
    private Consumer<Spell> listenerToAll = spell -> {};
    private final Map<Integer, String> interfaceNames = new HashMap<>();
    private Losses losses = new Losses(OptionalLong.empty(), 0, false);

    /** The end of the last spell that was dropped for lack of room. No time before it counts as seen. */
    private long forgottenNanos = Long.MIN_VALUE;

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** Like {@link #listen}, for a file, which must also have the pauses that are too short to tell a user of. */
    public void listenToAll(Consumer<Spell> listener) {
        listenerToAll = listenerToAll.andThen(listener);
    }

    public Map<Integer, String> interfaceNames() {
        return Map.copyOf(interfaceNames);
    }

    /** Links are known by name, since an adapter that is plugged in again gets another index. */
    public void nameInterface(int index, String name) {
        interfaceNames.put(index, name);
    }

    /** Records a spell that ends now, as part of the last of its kind if it continues that. */
    public void add(Cause cause, long fromNanos, long nowNanos, String detail) {
        long reachNanos = fromNanos - (cause == Cause.PAUSED ? 0 : GLIMPSE_NANOS);
        long endNanos = spells.isEmpty() ? nowNanos : Math.max(nowNanos, spells.get(spells.size() - 1).toNanos);
        Spell earlier = null;
        for (int i = spells.size() - 1; earlier == null && i >= 0 && spells.get(i).toNanos >= reachNanos; i--) {
            Spell each = spells.get(i);
            earlier = each.cause == cause && each.detail.equals(detail) ? spells.remove(i) : null;
        }
        Spell spell = new Spell(
                cause, earlier == null ? fromNanos : Math.min(fromNanos, earlier.fromNanos), endNanos, detail);
        spells.add(spell);
        if (spells.size() > MAX_SPELLS) {
            forgottenNanos = spells.remove(0).toNanos;
        }
        listenerToAll.accept(spell);
        if (spell.isTold()) {
            boolean isNew = earlier == null || !earlier.isTold();
            listeners.forEach(listener -> listener.spell(spell, isNew));
        }
    }

    /** Takes the listener's count of its losses so far. When they happened is for {@link #add} to say. */
    public void count(Losses total) {
        losses = total;
    }

    public Losses losses() {
        return losses;
    }

    /**
     * Tells whether the observer watched an interface for so long between two times, without a break in which a packet
     * could be lost. Shorter looks do not add up: each keep-alive of a healthy sender might fall between them.
     */
    public boolean hasSeen(long fromNanos, long toNanos, long lengthNanos, int interfaceIndex) {
        long startNanos = Math.max(fromNanos, forgottenNanos);
        if (toNanos - startNanos < lengthNanos) {
            return false;
        }
        // It walks back in time. All from the cursor on is accounted for, and the present look has lasted seenNanos.
        long cursorNanos = toNanos;
        long seenNanos = 0;
        for (int i = spells.size() - 1; i >= 0 && spells.get(i).toNanos > startNanos; i--) {
            Spell spell = spells.get(i);
            if (spell.fromNanos < toNanos && concerns(spell, interfaceIndex)) {
                seenNanos += Math.max(0, cursorNanos - spell.toNanos);
                if (seenNanos >= lengthNanos) {
                    return true;
                }
                seenNanos = mayLose(spell) ? 0 : seenNanos;
                cursorNanos = Math.min(cursorNanos, spell.fromNanos);
            }
        }
        return seenNanos + Math.max(0, cursorNanos - startNanos) >= lengthNanos;
    }

    /** Tells whether packets that were due between two times may be missing or late because of the observer. */
    public boolean disturbed(long fromNanos, long toNanos, int interfaceIndex) {
        return touches(fromNanos, toNanos, interfaceIndex, false);
    }

    /** Tells whether packets that were due between two times may be missing because of the observer. */
    public boolean mayHaveLost(long fromNanos, long toNanos, int interfaceIndex) {
        return touches(fromNanos, toNanos, interfaceIndex, true);
    }

    /** Returns the spells that a user should know of and that touch a time between two, the latest first. */
    public List<Spell> told(long fromNanos, long toNanos) {
        List<Spell> found = new ArrayList<>();
        for (int i = spells.size() - 1; i >= 0 && spells.get(i).toNanos >= fromNanos; i--) {
            Spell spell = spells.get(i);
            if (spell.fromNanos <= toNanos && spell.isTold()) {
                found.add(spell);
            }
        }
        return found;
    }

    private boolean touches(long fromNanos, long toNanos, int interfaceIndex, boolean onlyLosing) {
        for (int i = spells.size() - 1; i >= 0 && spells.get(i).toNanos > fromNanos - BACKLOG_NANOS; i--) {
            Spell spell = spells.get(i);
            if (spell.fromNanos <= toNanos && concerns(spell, interfaceIndex) && (!onlyLosing || mayLose(spell))) {
                return true;
            }
        }
        return false;
    }

    /**
     * In a short pause the packets wait in the socket, and any that do not fit are counted as drops. A long one may be a
     * machine that slept, and then nothing counts them.
     */
    private boolean mayLose(Spell spell) {
        return spell.isTold() || losses.dropped.isEmpty();
    }

    public boolean concerns(Spell spell, int interfaceIndex) {
        return switch (spell.cause) {
            case PAUSED, DROPPED -> true;
            case LINK_DOWN -> spell.detail.equals(interfaceNames.getOrDefault(interfaceIndex, spell.detail));
            // It lies after all that was seen.
            case UNREADABLE -> false;
        };
    }
}
