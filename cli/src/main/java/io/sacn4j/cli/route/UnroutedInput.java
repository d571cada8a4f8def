package io.sacn4j.cli.route;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Names each device whose sACN arrives and is not routed, in one line for all that it sent within a second. */
final class UnroutedInput {
    private static final int MAX_COMPLAINTS = 256;

    /** Above this many datagrams a second, a second look at each is paid for only when the engine has dropped some. */
    private static final long BUSY = 10_000;

    private static final int BUSY_SECONDS_APART = 10;

    private enum Reason {
        NO_MAP,
        PREVIEW,
        START_CODE,
        MALFORMED
    }

    /** One device's one reason. A device is its address, so one that changes its CID is still named once. */
    private static final class Complaint {
        final InetAddress address;
        final Reason reason;

        /** The device's name, or what is wrong with its packets. */
        final String detail;

        // The event thread keeps the first, and hands each new universe on through the second.
        final BitSet seen = new BitSet();
        final Queue<Integer> untold = new ConcurrentLinkedQueue<>();

        Complaint(InetAddress address, Reason reason, String detail) {
            this.address = address;
            this.reason = reason;
            this.detail = detail;
        }
    }

    private final Sacn sacn;
    private final Router router;
    private final Consumer<String> warn;

    // The event thread's.
    private final PacketParser parser = new PacketParser();
    private @Nullable Receiver receiver;

    /** Replaced and never changed, by the event thread alone. */
    private volatile List<Complaint> complaints = List.of();

    private @Nullable Registration tap;
    private long received;
    private long dropped;
    private long seconds;
    private boolean toldOfLimit;

    UnroutedInput(Sacn sacn, Router router, Consumer<String> warn) {
        this.sacn = sacn;
        this.router = router;
        this.warn = warn;
    }

    /** Call it at the start, and then once a second. */
    void check() {
        ReceiveStatistics now = sacn.statistics();
        long droppedNow = now.dropped().entrySet().stream()
                .filter(count -> count.getKey().isMalformed() || count.getKey() == DropReason.OTHER_UNIVERSE)
                .mapToLong(count -> count.getValue())
                .sum();
        boolean looks = now.received() - received < BUSY || (droppedNow > dropped && seconds % BUSY_SECONDS_APART == 0);
        received = now.received();
        dropped = droppedNow;
        seconds++;
        if (looks && tap == null) {
            tap = sacn.onDatagram(this::take);
        } else if (!looks && tap != null) {
            tap.close();
            tap = null;
        }
        tell();
    }

    /** Prints what has been found and not told. */
    void tell() {
        for (Complaint complaint : complaints) {
            List<Integer> universes = new ArrayList<>();
            for (Integer next = complaint.untold.poll(); next != null; next = complaint.untold.poll()) {
                universes.add(next);
            }
            if (!universes.isEmpty()) {
                warn.accept(sentence(
                        complaint,
                        UniverseSet.of(
                                universes.stream().mapToInt(Integer::intValue).toArray())));
            }
        }
        if (complaints.size() == MAX_COMPLAINTS && !toldOfLimit) {
            toldOfLimit = true;
            warn.accept("no more than " + MAX_COMPLAINTS + " devices with sACN that is not routed are named");
        }
    }

    private void take(Datagram datagram) {
        DropReason malformed = parser.parse(datagram.bytes(), datagram.length());
        if (malformed != null) {
            note(datagram, Reason.MALFORMED, 1, malformed);
            return;
        }
        Packet packet = parser.packet();
        if (packet.kind() != Packet.Kind.DATA || packet.isTerminated()) {
            return;
        }
        receiver = receiver == null ? router.receiver().orElse(null) : receiver;
        Reason reason = receiver == null || !receiver.universes().contains(packet.universe())
                ? Reason.NO_MAP
                : packet.isPreview() ? Reason.PREVIEW : isRouted(packet.startCode()) ? null : Reason.START_CODE;
        if (reason != null && !isOwn(packet)) {
            note(datagram, reason, packet.universe(), null);
        }
    }

    private static boolean isRouted(int startCode) {
        return startCode == E131.START_CODE_LEVELS || startCode == E131.START_CODE_PRIORITIES;
    }

    private boolean isOwn(Packet packet) {
        List<Source> own = router.sources();
        for (int i = 0; i < own.size(); i++) {
            UUID cid = own.get(i).cid();
            if (cid.getMostSignificantBits() == packet.cidHigh() && cid.getLeastSignificantBits() == packet.cidLow()) {
                return true;
            }
        }
        return false;
    }

    private void note(Datagram datagram, Reason reason, int universe, @Nullable DropReason malformed) {
        InetAddress address = datagram.sender().getAddress();
        List<Complaint> known = complaints;
        Complaint complaint = null;
        for (int i = 0; i < known.size() && complaint == null; i++) {
            complaint = known.get(i).reason == reason && known.get(i).address.equals(address) ? known.get(i) : null;
        }
        if (complaint == null && known.size() < MAX_COMPLAINTS) {
            complaint = new Complaint(
                    address,
                    reason,
                    malformed == null ? Words.name(parser.packet().sourceName()) : malformed.explanation());
            List<Complaint> more = new ArrayList<>(known);
            more.add(complaint);
            complaints = more;
        }
        if (complaint != null && !complaint.seen.get(universe)) {
            complaint.seen.set(universe);
            complaint.untold.add(universe);
        }
    }

    private static String sentence(Complaint complaint, UniverseSet universes) {
        String host = Words.host(complaint.address);
        String sends = complaint.detail + " at " + host + " sends ";
        return switch (complaint.reason) {
            case NO_MAP -> sends + Words.universes(universes) + ", which no map names";
            case PREVIEW -> sends + "preview data on " + Words.universes(universes) + ", which is not routed";
            case START_CODE ->
                sends + "a start code other than levels and priorities on " + Words.universes(universes)
                        + ", which is not routed";
            case MALFORMED -> "a packet from " + host + " is not routed, because " + complaint.detail;
        };
    }
}
