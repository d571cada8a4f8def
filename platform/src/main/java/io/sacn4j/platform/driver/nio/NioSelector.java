package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.PollEventBits;
import io.sacn4j.platform.driver.SelectorDriver;
import io.sacn4j.platform.driver.SocketWatch;
import io.sacn4j.platform.socket.NetException;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A {@link Selector}, made to treat connects and removals as epoll does. */
final class NioSelector implements SelectorDriver {
    private final Selector selector;
    private final List<SelectionKey> selected = new ArrayList<>();
    private final Consumer<SelectionKey> onSelected = selected::add;

    /** Sockets whose connect is pending or has failed. */
    private final List<SocketWatch> unconnected = new ArrayList<>();

    NioSelector(Selector selector) {
        this.selector = selector;
    }

    @Override
    public void check(int events) throws NetException {
        if ((events & PollEventBits.OUT_OF_BAND) != 0) {
            throw NioErrors.unsupported("Polling for urgent data");
        }
    }

    @Override
    public void add(SocketWatch watch) throws NetException {
        if (watch.socket instanceof NioStream stream && (stream.wakeWhenSettled(selector) || stream.hasFailed())) {
            unconnected.add(watch);
        }
        modify(watch);
    }

    @Override
    public void modify(SocketWatch watch) {
        register(watch);
        // A select in progress does not see the change.
        selector.wakeup();
    }

    private void register(SocketWatch watch) {
        SelectableChannel channel = channel(watch);
        int operations = ((watch.interest & PollEventBits.IN) != 0 ? SelectionKey.OP_READ | SelectionKey.OP_ACCEPT : 0)
                | ((watch.interest & (PollEventBits.OUT | PollEventBits.CONNECT)) != 0 ? SelectionKey.OP_WRITE : 0);
        try {
            channel.register(
                    selector,
                    unconnected.contains(watch) ? SelectionKey.OP_CONNECT : operations & channel.validOps(),
                    watch);
        } catch (ClosedChannelException | CancelledKeyException e) {
            // Only a failed connect closes a watched channel, and collect reports that without a key.
        }
    }

    @Override
    public void remove(SocketWatch watch) {
        unconnected.remove(watch);
        SelectionKey key = channel(watch).keyFor(selector);
        if (key == null) {
            return;
        }
        key.cancel();
        // Until a select drops the key, the channel can neither be added again nor free its port on closing.
        selector.wakeup();
        try {
            selector.selectNow(ignored -> {});
        } catch (IOException e) {
            // The next select drops the key, or reports why it cannot.
        }
        // That select may have used up a wake-up that was meant for the waiting thread.
        selector.wakeup();
    }

    @Override
    public boolean prepare() {
        boolean failed = false;
        for (int i = unconnected.size() - 1; i >= 0; i--) {
            NioStream stream = (NioStream) unconnected.get(i).socket;
            stream.settle();
            if (stream.wakeWhenSettled(selector)) {
                continue;
            }
            if (stream.hasFailed()) {
                failed = true;
            } else {
                register(unconnected.remove(i));
            }
        }
        return failed;
    }

    @Override
    public void select(int timeoutMillis, boolean one) throws NetException {
        selected.clear();
        try {
            if (timeoutMillis == 0) {
                selector.selectNow(onSelected);
            } else {
                selector.select(onSelected, Math.max(0, timeoutMillis));
            }
        } catch (IOException e) {
            throw NioErrors.failure("poll", e);
        }
    }

    @Override
    public void collect(List<SocketWatch> ready) {
        // Some systems select a key once for reading and again for writing.
        for (int i = 0; i < selected.size(); i++) {
            ((SocketWatch) selected.get(i).attachment()).ready = 0;
        }
        for (int i = 0; i < selected.size(); i++) {
            SocketWatch watch = (SocketWatch) selected.get(i).attachment();
            int events = events(selected.get(i)) & watch.interest;
            if (events != 0 && watch.ready == 0) {
                ready.add(watch);
            }
            watch.ready |= events;
        }
        for (int i = 0; i < unconnected.size(); i++) {
            SocketWatch watch = unconnected.get(i);
            if (((NioStream) watch.socket).hasFailed()) {
                watch.ready = watch.interest | PollEventBits.ERROR;
                ready.add(watch);
            }
        }
    }

    private static int events(SelectionKey key) {
        try {
            int operations = key.readyOps();
            return ((operations & (SelectionKey.OP_READ | SelectionKey.OP_ACCEPT)) != 0 ? PollEventBits.IN : 0)
                    | ((operations & SelectionKey.OP_WRITE) != 0 ? PollEventBits.OUT | PollEventBits.CONNECT : 0);
        } catch (CancelledKeyException e) {
            return 0;
        }
    }

    private static SelectableChannel channel(SocketWatch watch) {
        return (SelectableChannel) ((NioSocket) watch.socket).channel();
    }

    @Override
    public void wake() {
        selector.wakeup();
    }

    @Override
    public void close() {
        NioErrors.closeQuietly(selector);
    }
}
