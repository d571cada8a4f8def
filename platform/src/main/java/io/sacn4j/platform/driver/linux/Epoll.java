package io.sacn4j.platform.driver.linux;

import com.sun.jna.Platform;
import io.sacn4j.platform.driver.PollEventBits;
import io.sacn4j.platform.driver.SelectorDriver;
import io.sacn4j.platform.driver.SocketWatch;
import io.sacn4j.platform.socket.NetException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Level-triggered epoll, with an eventfd to wake it. The kernel rotates ready descriptors, which makes it fair. */
final class Epoll implements SelectorDriver {
    private static final int EPOLL_CTL_ADD = 1;
    private static final int EPOLL_CTL_DEL = 2;
    private static final int EPOLL_CTL_MOD = 3;
    private static final int EPOLLIN = 0x1;
    private static final int EPOLLPRI = 0x2;
    private static final int EPOLLOUT = 0x4;
    private static final int EPOLLERR = 0x8;
    private static final int EPOLLHUP = 0x10;

    // struct epoll_event is packed on x86-64 only.
    private static final int DATA = Platform.isIntel() ? 4 : 8;
    private static final int EVENT_BYTES = DATA + Long.BYTES;

    private static final int MAX_EVENTS = 128;
    private static final long WAKE_TOKEN = -1;

    private final NativeMemory events = new NativeMemory(MAX_EVENTS * EVENT_BYTES);
    private final NativeMemory change = new NativeMemory(EVENT_BYTES);
    private final NativeMemory counter = new NativeMemory(Long.BYTES);
    private final InterruptHook interrupts = new InterruptHook(this::wake);
    private final BitSet usedSlots = new BitSet();

    /** One for the poller while it is open, and one for each thread in {@link #wake}. The last closes the eventfd. */
    private final AtomicInteger wakeFdUsers = new AtomicInteger(1);

    private final int epoll;
    private final int wakeFd;
    private @Nullable SocketWatch[] slots = new SocketWatch[4];
    private int generation;
    private int count;

    Epoll() throws NetException {
        epoll = Errno.check(Errno.result(Libc.epoll_create1(Libc.CLOEXEC)), "open a poller");
        wakeFd = Errno.result(Libc.eventfd(0, Libc.NONBLOCK_CLOEXEC));
        int result = wakeFd < 0 ? wakeFd : control(EPOLL_CTL_ADD, wakeFd, EPOLLIN, WAKE_TOKEN);
        if (result < 0) {
            close();
            throw Errno.failure(-result, "open a poller");
        }
    }

    @Override
    public void add(SocketWatch watch) throws NetException {
        int slot = usedSlots.nextClearBit(0);
        // The generation keeps an event that is already on its way from reaching the slot's next owner.
        watch.token = (long) ++generation << 32 | slot;
        Errno.check(control(EPOLL_CTL_ADD, watch), "watch the socket");
        if (slot == slots.length) {
            slots = Arrays.copyOf(slots, slot * 2);
        }
        slots[slot] = watch;
        usedSlots.set(slot);
    }

    @Override
    public void modify(SocketWatch watch) throws NetException {
        Errno.check(control(EPOLL_CTL_MOD, watch), "watch the socket");
    }

    @Override
    public void remove(SocketWatch watch) {
        control(EPOLL_CTL_DEL, watch);
        slots[(int) watch.token] = null;
        usedSlots.clear((int) watch.token);
    }

    private int control(int operation, SocketWatch watch) {
        int interest = watch.interest;
        int mask = ((interest & PollEventBits.IN) != 0 ? EPOLLIN : 0)
                | ((interest & (PollEventBits.OUT | PollEventBits.CONNECT)) != 0 ? EPOLLOUT : 0)
                | ((interest & PollEventBits.OUT_OF_BAND) != 0 ? EPOLLPRI : 0);
        return control(operation, ((LinuxSocket) watch.socket).fd, mask, watch.token);
    }

    private int control(int operation, int fd, int mask, long token) {
        change.bytes.putInt(0, mask).putLong(DATA, token);
        return change.after(Libc.epoll_ctl(epoll, operation, fd, change.address));
    }

    @Override
    public void select(int timeoutMillis, boolean one) throws NetException {
        waitFor(timeoutMillis, one ? 1 : MAX_EVENTS);
        for (int i = 0; i < count; i++) {
            if (token(i) == WAKE_TOKEN) {
                counter.after(Libc.eventfd_read(wakeFd, counter.address));
                if (one) {
                    // The wake-up took the only place, and may have hidden a socket.
                    waitFor(0, 1);
                }
                return;
            }
        }
    }

    private void waitFor(int timeoutMillis, int max) throws NetException {
        count = 0;
        int result;
        interrupts.enter();
        try {
            result = events.after(Libc.epoll_wait(epoll, events.address, max, timeoutMillis));
        } finally {
            interrupts.leave();
        }
        count = result == -Errno.EINTR ? 0 : Errno.check(result, "poll");
    }

    private long token(int index) {
        return events.bytes.getLong(index * EVENT_BYTES + DATA);
    }

    @Override
    public void collect(List<SocketWatch> ready) {
        for (int i = 0; i < count; i++) {
            long token = token(i);
            SocketWatch watch = token == WAKE_TOKEN ? null : slots[(int) token];
            if (watch != null && watch.token == token) {
                watch.ready = translate(events.bytes.getInt(i * EVENT_BYTES), watch.interest);
                ready.add(watch);
            }
        }
    }

    private static int translate(int mask, int interest) {
        int wanted = interest
                & (((mask & (EPOLLIN | EPOLLHUP)) != 0 ? PollEventBits.IN : 0)
                        | ((mask & (EPOLLOUT | EPOLLHUP)) != 0 ? PollEventBits.OUT | PollEventBits.CONNECT : 0)
                        | ((mask & EPOLLPRI) != 0 ? PollEventBits.OUT_OF_BAND : 0));
        // A hang-up cannot be masked, so it has to be reported as something or the wait would spin.
        boolean error = (mask & EPOLLERR) != 0 || ((mask & EPOLLHUP) != 0 && wanted == 0);
        return wanted | (error ? PollEventBits.ERROR : 0);
    }

    /** Any thread may call it at any time, and none waits for another. */
    @Override
    public void wake() {
        if (wakeFdUsers.getAndUpdate(users -> users == 0 ? 0 : users + 1) > 0) {
            try {
                Libc.eventfd_write(wakeFd, 1);
            } finally {
                releaseWakeFd();
            }
        }
    }

    @Override
    public void close() {
        Libc.close(epoll);
        releaseWakeFd();
    }

    private void releaseWakeFd() {
        if (wakeFdUsers.decrementAndGet() == 0 && wakeFd >= 0) {
            Libc.close(wakeFd);
        }
    }
}
