package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.ReceiveSlots;
import io.sacn4j.platform.socket.Family;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import org.jspecify.annotations.Nullable;

/** Slots that are filled one receive at a time. */
final class NioSlots extends ReceiveSlots {
    private final int[] lengths;
    private final InetSocketAddress[] senders;

    NioSlots(int capacity) {
        super(capacity);
        lengths = new int[capacity];
        senders = new InetSocketAddress[capacity];
    }

    /** Returns false if nothing is waiting. */
    boolean fill(int slot, DatagramChannel channel) throws IOException {
        int start = slot * STRIDE;
        try {
            if (channel.receive(data.limit(start + STRIDE).position(start)) instanceof InetSocketAddress sender) {
                senders[slot] = sender;
                lengths[slot] = data.position() - start;
                return true;
            }
            return false;
        } finally {
            data.clear();
        }
    }

    @Override
    public int length(int slot) {
        return lengths[slot];
    }

    @Override
    public int segmentBytes(int slot) {
        return 0;
    }

    @Override
    public int interfaceIndex(int slot) {
        return 0;
    }

    @Override
    public Family senderFamily(int slot) {
        return Family.of(senders[slot].getAddress());
    }

    @Override
    public InetSocketAddress sender(int slot) {
        return senders[slot];
    }

    @Override
    public @Nullable InetAddress destination(int slot) {
        return null;
    }
}
