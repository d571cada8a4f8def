package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.OptionId;
import io.sacn4j.platform.driver.ReceiveSlots;
import io.sacn4j.platform.driver.SendChunk;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.platform.socket.MembershipRequest;
import io.sacn4j.platform.socket.Message;
import io.sacn4j.platform.socket.NetException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A UDP channel. */
final class NioDatagram extends NioSocket implements DatagramDriver {
    private final DatagramChannel channel;
    private final NioMulticast multicast;
    private @Nullable NioSlots single;
    private @Nullable NetException deferred;

    NioDatagram(DatagramChannel channel, Family family) {
        super(family);
        this.channel = channel;
        this.multicast = new NioMulticast(channel, family);
    }

    @Override
    NetworkChannel channel() {
        return channel;
    }

    @Override
    @Nullable
    SocketAddress remote() throws IOException {
        return channel.getRemoteAddress();
    }

    @Override
    public boolean connect(InetSocketAddress peer) throws NetException {
        return NioErrors.call(
                "connect to " + peer, () -> channel.disconnect().connect(peer).isConnected());
    }

    @Override
    public void disconnect() throws NetException {
        NioErrors.call("disconnect", channel::disconnect);
    }

    @Override
    public void set(OptionId option, Object value) throws NetException {
        switch (option) {
            case JOIN_GROUP -> multicast.join((GroupRequest) value);
            case LEAVE_GROUP -> multicast.leave((GroupRequest) value);
            case ADD_MEMBERSHIP -> multicast.join(NioMulticast.byIndex((MembershipRequest) value));
            case DROP_MEMBERSHIP -> multicast.leave(NioMulticast.byIndex((MembershipRequest) value));
            case MULTICAST_INTERFACE -> multicast.setOutgoing((Integer) value);
            default -> super.set(option, value);
        }
    }

    @Override
    public Object get(OptionId option) throws NetException {
        return option == OptionId.MULTICAST_INTERFACE ? multicast.outgoing() : super.get(option);
    }

    @Override
    public boolean send(ByteBuffer data, @Nullable InetSocketAddress to) throws NetException {
        try {
            int length = data.remaining();
            if (length == 0 && channel.isConnected()) {
                // The JDK would report success and send nothing.
                throw NioErrors.unsupported("An empty datagram on a connected socket");
            }
            return channel.send(data, to != null ? to : peerAddress()) == length;
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            throw NioErrors.failure(to == null ? "send" : "send to " + to, e);
        }
    }

    @Override
    public boolean send(SendChunk chunk, int count, boolean willWait) throws NetException {
        for (int sent = 0; sent < count; sent++) {
            int index = chunk.head();
            ByteBuffer data = chunk.data().limit(chunk.offset(index + 1)).position(chunk.offset(index));
            try {
                if (!send(data, chunk.destination(index).address())) {
                    return false;
                }
            } catch (NetException e) {
                if (e.code() == ErrorCode.NO_BUFFERS && !willWait) {
                    return false;
                }
                throw e;
            } finally {
                data.clear();
            }
            chunk.drop(1);
        }
        return true;
    }

    /** Goes through a slot of full size, since a channel cuts a datagram short without saying so. */
    @Override
    public @Nullable Message receive(ByteBuffer target, int controlBytes, boolean peek) throws NetException {
        if (peek) {
            throw NioErrors.unsupported("Peeking");
        }
        if (single == null) {
            single = new NioSlots(1);
        }
        if (receive(single) == 0) {
            return null;
        }
        int length = Math.min(single.length(0), target.remaining());
        target.put(single.data.slice(0, length));
        return new Message(length, single.sender(0), length < single.length(0), List.of(), false);
    }

    @Override
    public ReceiveSlots slots(@Nullable ReceiveSlots old, int capacity) {
        return old instanceof NioSlots && old.capacity == capacity ? old : new NioSlots(capacity);
    }

    @Override
    public int receive(ReceiveSlots slots) throws NetException {
        int count = 0;
        try {
            while (deferred == null && count < slots.capacity && ((NioSlots) slots).fill(count, channel)) {
                count++;
            }
        } catch (IOException e) {
            deferred = NioErrors.failure("receive", e);
        }
        // As with recvmmsg, datagrams that came before an error are delivered first.
        NetException failure = deferred;
        if (failure != null && count == 0) {
            deferred = null;
            throw failure;
        }
        return count;
    }

    @Override
    public void setInterfaceLookup(IntFunction<@Nullable NetworkInterface> byIndex) {
        multicast.setLookup(byIndex);
    }

    @Override
    public void setSegmentationOffload(boolean on) {}

    @Override
    public boolean isSegmentationOffload() {
        return false;
    }

    @Override
    public long receiveDrops() throws NetException {
        throw NioErrors.unsupported("Counting drops");
    }
}
