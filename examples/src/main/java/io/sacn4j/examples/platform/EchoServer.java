package io.sacn4j.examples.platform;

import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.TcpSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/** A TCP echo server that serves all its clients on one thread. The argument is a port; without one it picks any. */
public final class EchoServer {
    /** What to do when a socket is ready. It is the poller's user data. */
    private interface Task {
        void run() throws NetException;
    }

    private final Poller<Task> poller;
    private final Set<TcpSocket> clients = new HashSet<>();

    private EchoServer(Poller<Task> poller) {
        this.poller = poller;
    }

    /** Serves on the loopback address until the process is stopped. */
    public static void main(String[] arguments) throws NetException {
        int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 0;
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (TcpSocket listener = Backend.preferred().openTcp(Family.of(loopback))) {
            listener.set(Option.REUSE_ADDRESS, true);
            listener.bind(new InetSocketAddress(loopback, port));
            listener.listen(64);
            System.out.println("Echoing on " + loopback.getHostAddress() + " port "
                    + listener.localAddress().getPort());
            serve(listener);
        }
    }

    /** Serves the callers of a listening socket until the thread is interrupted. */
    public static void serve(TcpSocket listener) throws NetException {
        try (Poller<Task> poller = Poller.open(listener.backend())) {
            EchoServer server = new EchoServer(poller);
            listener.setBlocking(false);
            poller.add(listener, Set.of(PollEvent.IN), () -> server.accept(listener));
            try {
                while (!Thread.currentThread().isInterrupted()) {
                    poller.poll(-1, (task, events) -> task.run());
                }
            } finally {
                server.clients.forEach(TcpSocket::close);
            }
        }
    }

    private void accept(TcpSocket listener) throws NetException {
        try {
            TcpSocket client = listener.accept();
            clients.add(client);
            client.setBlocking(false);
            ByteBuffer unsent = ByteBuffer.allocate(8192).flip();
            poller.add(client, Set.of(PollEvent.IN), () -> echo(client, unsent));
        } catch (NetException e) {
            if (e.code() != ErrorCode.WOULD_BLOCK) {
                throw e;
            }
        }
    }

    /** Reads only when the last read has gone out, so a client that does not listen holds up nobody else. */
    private void echo(TcpSocket client, ByteBuffer unsent) throws NetException {
        try {
            if (unsent.hasRemaining()) {
                client.send(unsent);
            } else if (!refill(client, unsent)) {
                hangUp(client);
                return;
            }
            PollEvent next = unsent.hasRemaining() ? PollEvent.OUT : PollEvent.IN;
            poller.modify(client, Set.of(next), () -> echo(client, unsent));
        } catch (NetException e) {
            if (e.code() != ErrorCode.WOULD_BLOCK) {
                hangUp(client);
            }
        }
    }

    private static boolean refill(TcpSocket client, ByteBuffer buffer) throws NetException {
        try {
            return client.receive(buffer.clear()) >= 0;
        } finally {
            buffer.flip();
        }
    }

    private void hangUp(TcpSocket client) {
        clients.remove(client);
        client.close();
    }
}
