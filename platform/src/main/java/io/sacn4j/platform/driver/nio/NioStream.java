package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.OptionId;
import io.sacn4j.platform.driver.StreamDriver;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Shutdown;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.NetworkChannel;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A TCP channel. java.nio has another class for listeners, so listening swaps the channel and replays its options. */
final class NioStream extends NioSocket implements StreamDriver {
    private static final List<OptionId> INHERITED = List.of(OptionId.KEEP_ALIVE, OptionId.LINGER, OptionId.SEND_BUFFER);

    private final SocketChannel channel;
    private final Map<OptionId, Object> options = new EnumMap<>(OptionId.class);
    private volatile @Nullable ServerSocketChannel listener;

    // Selectors finish connects too, so these three are guarded by this object and not by the handle.
    private final Set<Selector> toWake = new HashSet<>();
    private @Nullable NetException failure;
    private boolean failureTaken;

    NioStream(SocketChannel channel, Family family) {
        super(family);
        this.channel = channel;
    }

    @Override
    NetworkChannel channel() {
        ServerSocketChannel server = listener;
        return server != null ? server : channel;
    }

    @Override
    @Nullable
    SocketAddress remote() throws IOException {
        settle();
        return channel.isOpen() && channel.isConnected() ? channel.getRemoteAddress() : null;
    }

    @Override
    public void listen(int backlog) throws NetException {
        if (listener != null) {
            return;
        }
        InetSocketAddress local = localAddress();
        for (OptionId option : List.of(OptionId.REUSE_ADDRESS, OptionId.KEEP_ALIVE, OptionId.LINGER)) {
            options.put(option, get(option));
        }
        ServerSocketChannel server = open(family, ServerSocketChannel::open);
        NioErrors.closeQuietly(channel);
        listener = server;
        try {
            for (Map.Entry<OptionId, Object> option : Map.copyOf(options).entrySet()) {
                set(option.getKey(), option.getValue());
            }
            NioErrors.call("listen on " + local, () -> server.bind(local, backlog));
        } catch (NetException e) {
            close();
            listener = null;
            throw e;
        }
    }

    @Override
    public @Nullable StreamDriver accept() throws NetException {
        ServerSocketChannel server = Objects.requireNonNull(listener);
        Optional<SocketChannel> accepted = NioErrors.call("accept", () -> Optional.ofNullable(server.accept()));
        if (accepted.isEmpty()) {
            return null;
        }
        NioStream stream = new NioStream(nonBlocking(accepted.get()), family);
        try {
            for (OptionId option : INHERITED) {
                Object value = options.get(option);
                if (value != null) {
                    stream.set(option, value);
                }
            }
            return stream;
        } catch (NetException e) {
            stream.close();
            throw e;
        }
    }

    @Override
    public void set(OptionId option, Object value) throws NetException {
        if (listener == null || !INHERITED.contains(option)) {
            super.set(option, value);
        }
        options.put(option, value);
    }

    @Override
    public Object get(OptionId option) throws NetException {
        if (option == OptionId.ERROR) {
            return takeFailure();
        }
        Object kept = listener != null && INHERITED.contains(option) ? options.get(option) : null;
        return kept != null ? kept : super.get(option);
    }

    @Override
    public boolean connect(InetSocketAddress peer) throws NetException {
        return NioErrors.call("connect to " + peer, () -> channel.connect(peer));
    }

    @Override
    public synchronized boolean finishConnect() throws NetException {
        settle();
        if (failure != null) {
            failureTaken = true;
            throw new NetException(failure.code(), String.valueOf(failure.getMessage()), failure.getCause());
        }
        return channel.isConnected();
    }

    private synchronized Optional<ErrorCode> takeFailure() {
        settle();
        if (failure == null || failureTaken) {
            return Optional.empty();
        }
        failureTaken = true;
        return Optional.of(failure.code());
    }

    /** Completes a pending connect if it has ended. */
    synchronized void settle() {
        try {
            if (failure != null || !channel.isConnectionPending() || !channel.finishConnect()) {
                return;
            }
        } catch (IOException e) {
            failure = NioErrors.failure("connect", e);
        }
        toWake.forEach(Selector::wakeup);
        toWake.clear();
    }

    /** Returns whether a connect is pending, and if so wakes the selector when anybody finds that it has ended. */
    synchronized boolean wakeWhenSettled(Selector selector) {
        boolean pending = failure == null && channel.isConnectionPending();
        if (pending) {
            toWake.add(selector);
        }
        return pending;
    }

    /** A failed connect closes the channel, so that no selector can report it any more. */
    synchronized boolean hasFailed() {
        return failure != null;
    }

    @Override
    public boolean send(ByteBuffer data) throws NetException {
        if (!finishConnect()) {
            return false;
        }
        ByteBuffer part = data.slice(data.position(), Math.min(data.remaining(), MAX_BYTES));
        int count = NioErrors.call("send", () -> channel.write(part));
        data.position(data.position() + count);
        return count > 0;
    }

    @Override
    public int receive(ByteBuffer target, boolean peek) throws NetException {
        if (peek) {
            throw NioErrors.unsupported("Peeking");
        }
        if (!finishConnect()) {
            return 0;
        }
        ByteBuffer part = target.slice(target.position(), Math.min(target.remaining(), MAX_BYTES));
        int count = NioErrors.call("receive", () -> channel.read(part));
        target.position(target.position() + part.position());
        return count;
    }

    @Override
    public boolean sendOutOfBand(byte value) throws NetException {
        throw NioErrors.unsupported("Urgent data");
    }

    @Override
    public int receiveOutOfBand() throws NetException {
        throw NioErrors.unsupported("Urgent data");
    }

    @Override
    public void shutdown(Shutdown how) throws NetException {
        if (how != Shutdown.WRITE) {
            NioErrors.call("shut down", channel::shutdownInput);
        }
        if (how != Shutdown.READ) {
            NioErrors.call("shut down", channel::shutdownOutput);
        }
    }
}
