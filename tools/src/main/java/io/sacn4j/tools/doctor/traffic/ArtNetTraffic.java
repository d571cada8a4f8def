package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.doctor.measure.Occurrences;
import java.net.InetAddress;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** The Art-Net that a capture holds beside its sACN. */
public final class ArtNetTraffic {
    private static final int MAX_SENDERS = 1024;

    /** One host's ArtDmx packets. */
    public static final class DmxPackets extends Occurrences {
        public final Device device;
        public final BitSet portAddresses = new BitSet();

        DmxPackets(Device device) {
            this.device = device;
        }
    }

    public final Map<InetAddress, DmxPackets> senders = new LinkedHashMap<>();

    /** Polls, replies and the rest, and packets of which too little was captured. */
    public final Occurrences others = new Occurrences();

    private final ArtNetParser parser = new ArtNetParser();

    public void take(CaptureReader datagram, long nowNanos) {
        ArtNetParser.Kind kind = parser.parse(datagram.payload(), datagram.payloadOffset(), datagram.payloadLength());
        if (kind == ArtNetParser.Kind.DMX) {
            InetAddress address = datagram.source().getAddress();
            DmxPackets levels = senders.get(address);
            if (levels == null && senders.size() < MAX_SENDERS) {
                levels = new DmxPackets(new Device(null, address, nowNanos));
                senders.put(address, levels);
            }
            if (levels != null) {
                levels.portAddresses.set(parser.portAddress());
                levels.add(1, nowNanos);
            }
        } else if (kind != ArtNetParser.Kind.NOT_ART_NET) {
            others.add(1, nowNanos);
        }
    }
}
