package io.sacn4j.internal.system;

import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;

/** A socket as far as it holds memberships. */
interface GroupSocket {
    void join(GroupRequest group) throws NetException;

    /** Returns false if the system refuses. */
    boolean leave(GroupRequest group);

    void close();

    static GroupSocket of(UdpSocket socket, SystemInterfaces interfaces) {
        socket.setInterfaceLookup(interfaces::find);
        return new GroupSocket() {
            @Override
            public void join(GroupRequest group) throws NetException {
                socket.set(Option.JOIN_GROUP, group);
            }

            @Override
            public boolean leave(GroupRequest group) {
                return UdpSockets.trySet(socket, Option.LEAVE_GROUP, group);
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }
}
