package io.sacn4j.cli.replay;

import io.sacn4j.cli.common.Messages;
import io.sacn4j.tools.replay.Recording;
import io.sacn4j.tools.words.Words;

/** Tells how a recording goes: its size, and each loss that is this machine's, at most once a second. */
final class RecordingReport {
    private static final long WARNING_NANOS = 1_000_000_000;

    private final Messages messages;
    private final String name;
    private long toldOfDisk;
    private long toldOfSocket;
    private boolean toldOfDestinations;
    private long quietUntilNanos;

    RecordingReport(Messages messages, String name) {
        this.messages = messages;
        this.name = name;
    }

    void update(Recording.Status status, long elapsedNanos) {
        if (elapsedNanos >= quietUntilNanos && warn(status, " so far")) {
            quietUntilNanos = elapsedNanos + WARNING_NANOS;
        }
        messages.status("Recording " + Words.seconds(elapsedNanos) + ", " + size(status));
    }

    void finish(Recording.Status status) {
        toldOfDisk = 0;
        toldOfSocket = 0;
        warn(status, " in all");
        messages.info("Saved " + size(status) + " to " + name + ".");
        if (status.packets() == 0 && status.failure().isEmpty()) {
            messages.warn("nothing was heard; 'sacn doctor' helps to find out why");
        }
    }

    boolean isComplete() {
        return toldOfDisk == 0 && toldOfSocket == 0;
    }

    /** Returns whether there were new drops to tell of. */
    private boolean warn(Recording.Status status, String when) {
        if (status.withoutDestination() > 0 && !toldOfDestinations) {
            toldOfDestinations = true;
            messages.info(
                    "This socket back end cannot tell destination addresses; the file has 0.0.0.0 or :: for them.");
        }
        boolean disk = status.droppedByDisk() > toldOfDisk && status.failure().isEmpty();
        boolean socket = status.droppedBySocket() > toldOfSocket;
        if (disk) {
            toldOfDisk = status.droppedByDisk();
            messages.warn("the disk is too slow: " + Words.count(toldOfDisk, "packet") + " dropped" + when
                    + "; record to a faster disk, or fewer universes");
        }
        if (socket) {
            toldOfSocket = status.droppedBySocket();
            messages.warn("this machine's socket overflowed: at least " + Words.count(toldOfSocket, "packet")
                    + " dropped" + when + ", not by the network; record fewer universes, or raise net.core.rmem_max");
        }
        return disk || socket;
    }

    private static String size(Recording.Status status) {
        return Words.count(status.packets(), "packet") + Words.format(" (%.1f MB)", status.bytes() / 1e6);
    }
}
