package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetNotice;
import io.sacn4j.artnet.packet.ArtNetParser.Rejection;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Gathers one kind of fault for a second, so that a device with a thousand port addresses makes one notice. */
final class NoticeCollector {
    private static final long GATHERING_NANOS = 1_000_000_000;

    /** A fault that has not been seen for this long is news when it comes back. */
    private static final long MEMORY_NANOS = 60_000_000_000L;

    private static final int MAX_DEVICES = 256;
    private static final int MAX_RANGES_IN_TEXT = 8;

    private static final class Device {
        final BitSet seen = new BitSet();
        final BitSet untold = new BitSet();
        boolean isNew = true;
        long seenNanos;

        /** What was wrong with its latest packet, if that is the fault. */
        Rejection rejection = Rejection.MALFORMED;
    }

    private final ArtNetNotice.Kind kind;
    private final Map<InetAddress, Device> devices = new LinkedHashMap<>();
    private long dueNanos = Long.MAX_VALUE;
    private long purgeNanos;

    NoticeCollector(ArtNetNotice.Kind kind) {
        this.kind = kind;
    }

    long dueNanos() {
        return dueNanos;
    }

    boolean knows(InetAddress address, int portAddress) {
        Device device = devices.get(address);
        return device != null && device.seen.get(portAddress);
    }

    /** Notes a fault, with its port address or -1. */
    void note(long now, InetAddress address, int portAddress) {
        Device device = devices.get(address);
        if (device == null || now - device.seenNanos >= MEMORY_NANOS) {
            if (devices.size() >= MAX_DEVICES && now >= purgeNanos) {
                purgeNanos = now + GATHERING_NANOS;
                devices.values().removeIf(old -> now - old.seenNanos >= MEMORY_NANOS);
            }
            if (devices.size() >= MAX_DEVICES) {
                return;
            }
            device = new Device();
            devices.put(address, device);
            dueNanos = Math.min(dueNanos, now + GATHERING_NANOS);
        }
        device.seenNanos = now;
        if (portAddress >= 0 && !device.seen.get(portAddress)) {
            device.seen.set(portAddress);
            device.untold.set(portAddress);
            dueNanos = Math.min(dueNanos, now + GATHERING_NANOS);
        }
    }

    /** Notes a packet that was rejected. Of a device with several faults, that with a port address is told. */
    void noteRejected(long now, InetAddress address, Rejection rejection, int portAddress) {
        note(now, address, portAddress);
        Device device = devices.get(address);
        if (device != null && (portAddress >= 0 || device.untold.isEmpty())) {
            device.rejection = rejection;
        }
    }

    /** Forgets the faults on a port address, because it has begun or ceased to be received. */
    void forget(int portAddress) {
        for (Device device : devices.values()) {
            device.seen.clear(portAddress);
            device.untold.clear(portAddress);
        }
    }

    void poll(long now, Consumer<ArtNetNotice> listener) {
        if (now < dueNanos) {
            return;
        }
        dueNanos = Long.MAX_VALUE;
        boolean needsNoPort = kind == ArtNetNotice.Kind.UNREACHABLE_NODE || kind == ArtNetNotice.Kind.REJECTED;
        // A fault may be noted while the listener runs.
        List<ArtNetNotice> notices = new ArrayList<>();
        devices.forEach((address, device) -> {
            if (!device.untold.isEmpty() || (device.isNew && needsNoPort)) {
                String message = message(address.getHostAddress(), device.untold, device.rejection);
                ArtNetNotice notice = new ArtNetNotice(
                        kind, address, device.untold.stream().boxed().toList(), message);
                device.untold.clear();
                device.isNew = false;
                notices.add(notice);
            }
        });
        notices.forEach(listener);
    }

    private String message(String device, BitSet ports, Rejection rejection) {
        return switch (kind) {
            case REJECTED -> device + " sends " + text(rejection, ports);
            case NOT_RECEIVED -> device + " sends Art-Net " + text(ports) + ", which nothing here receives";
            case THIRD_SENDER ->
                device + " is ignored on Art-Net " + text(ports) + ", since two other senders are merged there already";
            case UNREACHABLE_NODE ->
                "the Art-Net node " + device + " answers polls but is in none of the subnets that this machine"
                        + " sends to, so levels may not reach it; give this machine an address in its subnet, or the node one in this machine's";
        };
    }

    private static String text(Rejection rejection, BitSet ports) {
        return switch (rejection) {
            case OLD_DMX -> "ArtDmx for " + text(ports) + " with a protocol version below 14, which is ignored";
            case EMPTY_DMX -> "ArtDmx for " + text(ports) + " without any levels, which is ignored";
            case OTHER_START_CODE -> "ArtNzs, which carries other data than levels and is ignored";
            case MALFORMED -> "Art-Net that is cut short or has a protocol version below 14, which is ignored";
            case NOT_ART_NET -> "packets that are not Art-Net to the Art-Net port";
        };
    }

    private static String text(BitSet ports) {
        StringJoiner text = new StringJoiner(",", ports.cardinality() == 1 ? "port address " : "port addresses ", "");
        int first = ports.nextSetBit(0);
        for (int ranges = 0; first >= 0 && ranges < MAX_RANGES_IN_TEXT; ranges++) {
            int end = ports.nextClearBit(first);
            text.add(end - first == 1 ? Integer.toString(first) : first + "-" + (end - 1));
            first = ports.nextSetBit(end);
        }
        return text
                + (first < 0 ? "" : " and " + ports.get(first, ports.length()).cardinality() + " more");
    }
}
