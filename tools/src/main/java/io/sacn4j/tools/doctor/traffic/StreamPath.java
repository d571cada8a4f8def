package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.FrameTiming;
import io.sacn4j.tools.doctor.sequence.DeviceCounter;
import io.sacn4j.tools.doctor.sequence.SequenceHistory;
import io.sacn4j.tools.filter.GroupNumbers;

/** The packets of a stream that come from one address to another under one name. Each is judged alone, so lag between them is harmless. */
public final class StreamPath {
    public final PathAddresses addresses;
    public final Device device;
    public final String name;
    public final int nameHash;

    /** Whether it goes to a multicast group that is not its own. */
    public final boolean astray;

    public final SequenceHistory sequences;
    public final FrameTiming timing = new FrameTiming();

    /** The serial of its latest packet. */
    long serial;

    /** The place of its latest packet in the device's {@link DeviceCounter}. */
    public long place;

    /** The terminated packets that its stream had had by then. */
    long terminatedPacketsSeen;

    /** Whether another path has brought the same packets. */
    public boolean mirrored;

    /** The sum of its packets' {@linkplain Device#placeInBurst places in their bursts}. */
    public long burstPlaces;

    /** The keep-alives that were due in silences too long for the sequence numbers to be followed. */
    public long missedKeepAlives;

    StreamPath(PathAddresses addresses, Device device, String name, int nameHash, Packet.Kind kind, int number) {
        this.sequences = new SequenceHistory(device.counter(kind));
        this.addresses = addresses;
        this.device = device;
        this.name = name;
        this.nameHash = nameHash;
        this.astray = addresses.isMulticast() && GroupNumbers.of(addresses.destination) != number;
    }

    public String describe() {
        return Device.describe(name, addresses.origin.sender());
    }
}
