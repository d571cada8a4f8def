package io.sacn4j.artnet;

import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.artnet.machine.ArtNetLink;
import io.sacn4j.artnet.machine.PortLook;
import io.sacn4j.artnet.machine.ReceivingMachine;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.internal.EnginePort;
import io.sacn4j.internal.delivery.EventQueue;
import io.sacn4j.internal.delivery.FrameDelivery;
import io.sacn4j.internal.delivery.TimedListener;
import io.sacn4j.internal.link.PortInterfaces;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.UserCallback;
import io.sacn4j.internal.receive.EventLoop;
import io.sacn4j.internal.receive.PortReader;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link ReceivingMachine} on the engine's event thread, and takes its news to the listeners by the engine's own
 * delivery. The level listeners of all port addresses count as one there, so that an ArtSync's frames stay together.
 */
final class ArtNetReceiving implements PortReader, ReceivingMachine.Listener {
    /** The delivery tells releases apart by an address other than 0. Art-Net has one kind. */
    private static final int SYNC_ADDRESS = 1;

    /** Stands for "no port address" in the event queue. */
    private static final int NO_PORT = -1;

    /** One unbroken spell in which a port address is received. */
    private static final class ReceivedPort {
        final ListenerList<UserCallback<Consumer<? super ArtNetFrame>>> listeners = new ListenerList<>();

        /** The event thread's. Null until that thread has started the spell. */
        @Nullable
        ArtNetFrame view;
    }

    private final EnginePort port;
    private final EventLoop loop;
    private final BooleanSupplier open;
    private final ReceivingMachine machine;
    private final EventQueue events;
    private final FrameDelivery<ArtNetFrame> frames;
    private final ListenerList<TimedListener<Consumer<ArtNetEvent>>> eventListeners = new ListenerList<>();
    private final ListenerList<TimedListener<Consumer<ArtNetNotice>>> noticeListeners = new ListenerList<>();

    /** What callers want, and what the event thread has made of that so far. */
    private final Map<Integer, ReceivedPort> wanted = new ConcurrentHashMap<>();

    private final UniverseTable<ReceivedPort> started = new UniverseTable<>();

    ArtNetReceiving(
            EnginePort port, ArtNetSettings settings, ArtNetLink link, ArtNetSending sending, BooleanSupplier open) {
        this.port = port;
        this.loop = port.events();
        this.open = open;
        this.machine = new ReceivingMachine(settings, link, loop.listeningClock(), sending, this);
        this.events = new EventQueue(
                loop.dispatcher(), open, portAddress -> portAddress == NO_PORT || isReceived(portAddress));
        this.frames = new FrameDelivery<>(
                loop.dispatcher(), open, events, this::currentView, ArtNetFrame::portAddress, ArtNetFrame::copy);
        frames.newLevelsListener(this::callListeners).add();
    }

    Registration addLevelsListener(int portAddress, Consumer<? super ArtNetFrame> listener) {
        UserCallback<Consumer<? super ArtNetFrame>> callback =
                new UserCallback<>("onLevels", listener, port.services());
        AtomicReference<Registration> place = new AtomicReference<>();
        change(portAddress, received -> place.set(callback.addTo(received.listeners)));
        return () -> change(
                portAddress, received -> Objects.requireNonNull(place.get()).close());
    }

    Registration addSyncListener(Runnable listener) {
        Objects.requireNonNull(listener, "listener");
        return frames.newSyncListener(address -> listener.run()).add();
    }

    Registration addEventListener(Consumer<ArtNetEvent> listener) {
        return events.newListener("onEvent", listener, eventListeners).add();
    }

    Registration addNoticeListener(Consumer<ArtNetNotice> listener) {
        return events.newListener("onNotice", listener, noticeListeners).add();
    }

    Optional<ArtNetFrame> frame(int portAddress) {
        ReceivedPort received = wanted.get(portAddress);
        if (received == null) {
            throw new IllegalStateException(
                    "port address " + portAddress + " is not received; call receive or onLevels for it first");
        }
        return loop.read(() -> Optional.ofNullable(received.view)
                .filter(view -> view.slotCount() > 0)
                .map(ArtNetFrame::copy));
    }

    /** For a manual one, whose node list follows a reply at once. No other thread runs its machine meanwhile. */
    void takeReplyNow(InetSocketAddress sender, PollReply reply) {
        loop.read(() -> {
            machine.takeReply(port.services().time().now(), sender, reply);
            return true;
        });
    }

    @Override
    public void handle(long now, Datagram datagram) {
        PortInterfaces interfaces = port.interfaces();
        // Where the interface has to be guessed, that is done only if it matters.
        int index = interfaces.isRestricted() ? datagram.interfaceIndex() : 0;
        machine.handle(now, datagram, interfaces.isInput(index), interfaces.isOutput(index));
    }

    @Override
    public boolean handleDuringStall(long now, long lastReadNanos, Datagram datagram) {
        PortInterfaces interfaces = port.interfaces();
        int index = datagram.interfaceIndex();
        return machine.handleDuringStall(
                now, lastReadNanos, datagram, interfaces.isInput(index), interfaces.isOutput(index));
    }

    @Override
    public long nextDeadline() {
        return machine.nextDeadline();
    }

    @Override
    public void poll(long heardUntilNanos) {
        machine.poll(heardUntilNanos);
    }

    @Override
    public void levels(PortLook look) {
        ArtNetFrame view = currentView(look.portAddress);
        if (view != null) {
            frames.levels(view);
        }
    }

    @Override
    public void releasing() {
        frames.releasing(SYNC_ADDRESS);
    }

    @Override
    public void synced() {
        frames.synced(SYNC_ADDRESS);
    }

    @Override
    public void event(ArtNetEvent event) {
        events.send(event.portAddress(), eventListeners.all(), Consumer::accept, event);
    }

    /** A program that does not listen for notices still hears of those that are faults on any network. */
    @Override
    public void notice(ArtNetNotice notice) {
        if (noticeListeners.isEmpty()
                && notice.kind() != ArtNetNotice.Kind.NOT_RECEIVED
                && notice.kind() != ArtNetNotice.Kind.REJECTED) {
            SacnException.Code code = notice.kind() == ArtNetNotice.Kind.THIRD_SENDER
                    ? SacnException.Code.LIMIT_REACHED
                    : SacnException.Code.SEND_FAILED;
            port.services().problems().report(code, notice.message(), null);
        }
        events.send(NO_PORT, noticeListeners.all(), Consumer::accept, notice);
    }

    /** Changes a port address's listeners. It is received for as long as it has any. */
    private void change(int portAddress, Consumer<ReceivedPort> change) {
        wanted.compute(portAddress, (same, before) -> {
            ReceivedPort received = before == null ? new ReceivedPort() : before;
            change.accept(received);
            return received.listeners.isEmpty() ? null : received;
        });
        if (open.getAsBoolean()) {
            loop.post(now -> follow(portAddress));
        }
    }

    private void follow(int portAddress) {
        ReceivedPort before = started.get(portAddress);
        ReceivedPort next = wanted.get(portAddress);
        if (before != next) {
            if (before != null) {
                machine.stopListening(portAddress);
            }
            if (next != null) {
                next.view = new ArtNetFrame(machine.listen(portAddress));
            }
            started.put(portAddress, next);
        }
    }

    private boolean isReceived(int portAddress) {
        ReceivedPort received = started.get(portAddress);
        return received != null && !received.listeners.isEmpty();
    }

    private @Nullable ArtNetFrame currentView(int portAddress) {
        ReceivedPort received = started.get(portAddress);
        ArtNetFrame view = received == null ? null : received.view;
        return view != null && view.look.isCurrent() ? view : null;
    }

    private void callListeners(ArtNetFrame frame) {
        ReceivedPort received = started.get(frame.portAddress());
        List<UserCallback<Consumer<? super ArtNetFrame>>> listeners =
                received == null ? List.of() : received.listeners.all();
        for (int i = 0; i < listeners.size() && open.getAsBoolean(); i++) {
            listeners.get(i).call(Consumer::accept, frame);
        }
    }
}
