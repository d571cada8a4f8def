package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.wire.RefusedPacket;
import java.net.InetAddress;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A datagram that the parser refused: why, when and from whom. One is reused for all. */
public final class RejectedDatagram {
    public final RefusedPacket packet = new RefusedPacket();
    public DropReason reason = DropReason.TOO_SHORT;
    public long nowNanos;
    private @Nullable Device sender;

    public void read(Datagram datagram, DropReason reason, long nowNanos) {
        this.reason = reason;
        this.nowNanos = nowNanos;
        packet.read(datagram.bytes(), datagram.length(), reason == DropReason.BAD_UNIVERSE);
        InetAddress address = datagram.sender().getAddress();
        UUID cid = packet.cid();
        if (sender == null || !sender.address.equals(address) || !Objects.equals(sender.cid, cid)) {
            sender = new Device(cid, address, nowNanos);
            if (cid != null) {
                sender.name = packet.sourceName();
            }
        }
    }

    /** Returns its sender, with a CID and a name only if it has a data packet's header. */
    public Device sender() {
        return Objects.requireNonNull(sender);
    }

    /** Tells whether it is sACN for all that, so that the network is not silent. */
    boolean isSacn() {
        return packet.content() == RefusedPacket.Content.SIGNED
                || packet.content() == RefusedPacket.Content.BAD_UNIVERSE;
    }
}
