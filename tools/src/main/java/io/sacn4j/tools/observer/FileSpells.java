package io.sacn4j.tools.observer;

import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.read.CaptureClock;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.event.Blindness.Cause;
import io.sacn4j.tools.event.Blindness.Spell;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Enters what a file tells of its writer's blindness in the observer's record. The reader is a datagram ahead of the clock,
 * so each spell waits here until its time. Guarded by the analysis's lock.
 */
final class FileSpells {
    private static final int MAX_WAITING = 1024;
    private static final int MAX_SENDERS = 4096;

    /** Cut frames that are this close make one spell. */
    private static final long JOINING_NANOS = 1_000_000_000;

    /** The frames that may be sACN, and that a snap length cut. */
    long cut;

    boolean cutOff;
    boolean dropsCounted;

    /** Whether the file says when its packets were dropped. */
    boolean timesDrops;

    private final Analysis analysis;
    private final List<Spell> waiting = new ArrayList<>();
    private final Set<InetAddress> heard = new HashSet<>();
    private final Set<String> heardNames = new HashSet<>();

    /** The cut frames of each sender that has had no whole one. They leave no gap in any stream, and so excuse none. */
    private final Map<String, Spell> onlyCut = new HashMap<>();

    FileSpells(Analysis analysis) {
        this.analysis = analysis;
    }

    /** Returns a spell as a file has it. The names of the causes are thereby part of the format. */
    static BlindSpell of(Spell spell, Blindness blindness) {
        return new BlindSpell(
                Words.code(spell.cause()),
                spell.fromNanos(),
                spell.toNanos(),
                blindness.losses().dropped().isPresent(),
                spell.detail());
    }

    /** Takes a spell that the reader has just come to. */
    void read(BlindSpell noted, CaptureReader reader) {
        long from = elapsed(noted.fromNanos(), reader);
        long to = elapsed(noted.toNanos(), reader);
        dropsCounted |= noted.dropsCounted();
        timesDrops |= noted.cause().equals(BlindSpell.DROPPED);
        switch (noted.cause()) {
            case BlindSpell.CUT_SHORT -> {
                analysis.keep(new BlindSpell(noted.cause(), from, to, false, noted.detail()));
                cutShort(noted.detail(), to);
            }
            case BlindSpell.CUT_OFF -> cutOff = true;
            default -> {
                for (Cause cause : Cause.values()) {
                    // One that was over before the first frame hides nothing that the file could show.
                    if (Words.code(cause).equals(noted.cause()) && (to > 0 || cause == Cause.UNREADABLE)) {
                        await(new Spell(cause, from, to, noted.detail()));
                    }
                }
            }
        }
    }

    /** Takes the sender of a whole datagram. */
    void heard(InetAddress sender) {
        if (heard.size() < MAX_SENDERS && heard.add(sender)) {
            heardNames.add(sender.getHostAddress());
            Spell earlier = onlyCut.remove(sender.getHostAddress());
            if (earlier != null) {
                // It may now announce the universes that were cut.
                await(earlier);
            }
        }
    }

    /** Enters the spells as far as they have gone by a time. */
    void enterUntil(long nanos) {
        for (int i = 0; i < waiting.size(); i++) {
            Spell spell = waiting.get(i);
            if (spell.fromNanos() <= nanos) {
                analysis.blindness.add(
                        spell.cause(), spell.fromNanos(), Math.min(nanos, spell.toNanos()), spell.detail());
            }
            if (spell.toNanos() <= nanos) {
                waiting.remove(i--);
            }
        }
    }

    private void cutShort(String sender, long nanos) {
        cut++;
        if (!sender.isEmpty() && analysis.traffic.cutSenders.size() < MAX_SENDERS) {
            analysis.traffic.cutSenders.add(sender);
        }
        Spell spell = new Spell(Cause.DROPPED, nanos, nanos, "");
        if (sender.isEmpty() || heardNames.contains(sender) || heard.size() + onlyCut.size() >= MAX_SENDERS) {
            await(spell);
        } else {
            onlyCut.merge(sender, spell, FileSpells::joined);
        }
    }

    private void await(Spell spell) {
        boolean full = waiting.size() >= MAX_WAITING;
        for (int i = waiting.size() - 1; i >= 0; i--) {
            Spell earlier = waiting.get(i);
            if (earlier.cause() == spell.cause() && earlier.detail().equals(spell.detail())) {
                long reachNanos = earlier.toNanos() + (spell.cause() == Cause.DROPPED ? JOINING_NANOS : 0);
                if (full || spell.fromNanos() <= reachNanos) {
                    waiting.add(joined(waiting.remove(i), spell));
                    return;
                }
                break;
            }
        }
        if (!full) {
            waiting.add(spell);
        }
    }

    private static Spell joined(Spell one, Spell other) {
        return new Spell(
                one.cause(),
                Math.min(one.fromNanos(), other.fromNanos()),
                Math.max(one.toNanos(), other.toNanos()),
                one.detail());
    }

    private static long elapsed(long stamp, CaptureReader reader) {
        long ahead = Math.min(stamp - reader.epochNanos(), CaptureClock.MAX_ELAPSED_NANOS - reader.elapsedNanos());
        return reader.frameNumber() == 0 ? 0 : Math.max(0, reader.elapsedNanos() + ahead);
    }
}
