package io.sacn4j.platform.driver;

/** One socket's place in one {@link Multiplexer}. */
public final class SocketWatch {
    final Multiplexer owner;
    final SocketHandle handle;
    public final SocketDriver socket;

    public volatile int interest;
    public volatile Object data;
    volatile boolean removed;

    /** Whether the selector has it. A TCP socket is kept out until it connects or listens. */
    boolean armed;

    long lastTurn;

    /** The events of the last select. */
    public int ready;

    /** The selector's own name for it. */
    public long token;

    SocketWatch(Multiplexer owner, SocketHandle handle, SocketDriver socket, int interest, Object data) {
        this.owner = owner;
        this.handle = handle;
        this.socket = socket;
        this.interest = interest;
        this.data = data;
    }

    /** Returns the ready events that are still wanted, since a handler may change other watches. */
    public int events() {
        return removed ? 0 : ready & (interest | PollEventBits.ERROR);
    }
}
