package io.sacn4j.internal.system;

import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.ReceiveBatch;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.IntSupplier;

/** A socket that is bound to a group's address, so that it hears that group's multicast and no unicast or broadcast. */
interface IngressProbe {
    interface Opener {
        IngressProbe open(GroupRequest group) throws IOException;
    }

    /** Reads what is waiting, and tells whether any of it came from this sender. */
    boolean hasHeard(InetAddress sender);

    void close();

    /** Returns an opener whose probes share a buffer, and so must be read by one thread. */
    static Opener opener(Backend backend, SystemInterfaces interfaces, IntSupplier port) {
        ReceiveBatch batch = new ReceiveBatch();
        return group -> {
            UdpSocket socket = UdpSockets.open(backend, Family.of(group.group()), opened -> {
                opened.set(Option.REUSE_ADDRESS, true);
                opened.bind(new InetSocketAddress(group.group(), port.getAsInt()));
                opened.setInterfaceLookup(interfaces::find);
                opened.set(Option.JOIN_GROUP, group);
            });
            return new IngressProbe() {
                private static final int MAX_READS = 64;

                @Override
                public boolean hasHeard(InetAddress sender) {
                    try {
                        for (int reads = 0; reads < MAX_READS && socket.receive(batch) > 0; reads++) {
                            while (batch.next()) {
                                if (batch.sender().getAddress().equals(sender)) {
                                    return true;
                                }
                            }
                        }
                        return false;
                    } catch (NetException closed) {
                        return false;
                    }
                }

                @Override
                public void close() {
                    socket.close();
                }
            };
        };
    }
}
