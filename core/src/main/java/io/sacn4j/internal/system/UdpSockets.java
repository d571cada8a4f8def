package io.sacn4j.internal.system;

import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;

/** Opens non-blocking sockets without leaking one whose set-up fails. */
final class UdpSockets {
    interface SetUp {
        void apply(UdpSocket socket) throws IOException;
    }

    private UdpSockets() {}

    static UdpSocket open(Backend backend, Family family, SetUp setUp) throws IOException {
        UdpSocket socket = backend.openUdp(family);
        try {
            socket.setBlocking(false);
            setUp.apply(socket);
            return socket;
        } catch (IOException | RuntimeException failure) {
            socket.close();
            throw failure;
        }
    }

    /** Sets an option that only helps; false if the system refuses it. */
    static <T> boolean trySet(UdpSocket socket, Option<T> option, T value) {
        try {
            socket.set(option, value);
            return true;
        } catch (NetException refused) {
            return false;
        }
    }
}
