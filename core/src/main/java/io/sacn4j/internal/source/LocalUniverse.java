package io.sacn4j.internal.source;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.Universe;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.send.Addressing;
import io.sacn4j.internal.send.AddressingCheck;
import io.sacn4j.internal.send.SourceOutput;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.platform.thread.StackHeadroom;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.source.Slots;
import io.sacn4j.protocol.source.UniverseHeader;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A universe as its user sees it. Each call checks its arguments, changes a draft under the source's lock, and submits it.
 * It is its own state, as a second object would cost each call a cache miss.
 */
final class LocalUniverse extends UniverseState implements Universe {
    LocalUniverse(SourceState source, int number, UniverseOptions options) {
        super(source, number, options);
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public void setLevels(int... values) {
        setLevels(Require.bytes("level", values, 255));
    }

    @Override
    public void setLevels(byte[] values, int offset, int count) {
        Require.slots(values, offset, count);
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                draft.setLevels(values, offset, count);
                source.submit(draft);
            }
        }
    }

    @Override
    public void setLevels(byte[] values, byte[] priorities) {
        Require.slots(values, 0, values.length);
        requirePriorities(priorities);
        StackHeadroom.require();
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                draft.setLevels(values, 0, values.length);
                draft.setPriorities(priorities);
                source.submit(draft);
            }
        }
    }

    @Override
    public void setLevelsFrom(Frame frame) {
        int count = frame.slotCount();
        int first = Require.run(frame.firstAddress(), count) - 1;
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                draft.changeLevels(first, count).setLevelsOf(frame);
                source.submit(draft);
            }
        }
    }

    @Override
    public void setLevelsAt(int address, byte[] values, int offset, int count) {
        Require.slots(values, offset, count);
        int first = Require.run(address, count) - 1;
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                if (count > 0) {
                    draft.changeLevels(first, count).set(first, values, offset, count);
                    source.submit(draft);
                }
            }
        }
    }

    @Override
    public void setLevel(int address, int level) {
        Require.slotValue("level", Require.address(address), level, 255);
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                draft.changeLevels(address - 1, 1).set(address - 1, level);
                source.submit(draft);
            }
        }
    }

    @Override
    public void setLevel16(int address, int level) {
        int slot = Require.run(address, 2) - 1;
        Require.slotValue("level", address, level, 0xFFFF);
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                Slots slots = draft.changeLevels(slot, 2);
                slots.set(slot + 1, level & 0xFF);
                slots.set(slot, level >> 8);
                source.submit(draft);
            }
        }
    }

    @Override
    public int level(int address) {
        int slot = Require.address(address) - 1;
        synchronized (source.gate()) {
            synchronized (source) {
                Slots slots = visibleLevels();
                return slots == null ? 0 : slots.get(slot);
            }
        }
    }

    @Override
    public int slotCount() {
        synchronized (source.gate()) {
            synchronized (source) {
                Slots slots = visibleLevels();
                return slots == null ? 0 : slots.count();
            }
        }
    }

    @Override
    public void setAddressPriorities(int... priorities) {
        setAddressPriorities(Require.bytes("priority", priorities, E131.MAX_PRIORITY));
    }

    @Override
    public void setAddressPriorities(byte[] priorities) {
        requirePriorities(priorities);
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                draft.setPriorities(priorities);
                source.submit(draft);
            }
        }
    }

    @Override
    public void stopAddressPriorities() {
        source.act(() -> end(UniverseDraft.Ending.STOP_PRIORITIES));
    }

    @Override
    public void stopLevels() {
        source.act(() -> end(UniverseDraft.Ending.STOP_LEVELS));
    }

    @Override
    public void sendNow(int startCode, byte[] values) {
        Require.range("start code", startCode, 0, 255);
        Require.slots(values, 0, values.length);
        Slots slots = new Slots();
        slots.replace(values, 0, values.length);
        source.sendAtOnce(() -> submit(output -> output.universe(number).sendNow(startCode, slots)));
    }

    @Override
    public int priority() {
        return visibleOptions().header().priority();
    }

    @Override
    public void setPriority(int priority) {
        changeHeader(header -> header.withPriority(priority));
    }

    @Override
    public boolean isPreview() {
        return visibleOptions().header().preview();
    }

    @Override
    public void setPreview(boolean preview) {
        changeHeader(header -> header.withPreview(preview));
    }

    @Override
    public int syncAddress() {
        return visibleOptions().header().syncAddress();
    }

    @Override
    public void setSyncAddress(int syncAddress) {
        changeHeader(header -> header.withSyncAddress(syncAddress));
    }

    @Override
    public OnSyncLoss onSyncLoss() {
        return visibleOptions().header().onSyncLoss();
    }

    @Override
    public void setOnSyncLoss(OnSyncLoss action) {
        Objects.requireNonNull(action, "action");
        changeHeader(header -> header.withOnSyncLoss(action));
    }

    @Override
    public boolean isMulticast() {
        return addressing().multicast();
    }

    @Override
    public void setMulticast(boolean multicast) {
        check().requireMulticast(addressing().withMulticast(multicast));
        changeAddressing(addressing -> addressing.withMulticast(multicast));
    }

    @Override
    public List<InetSocketAddress> destinations() {
        return addressing().destinations();
    }

    @Override
    public void addDestination(InetSocketAddress destination) {
        check().requireUnicast(SocketAddresses.requireDestination(destination), addressing());
        changeAddressing(addressing -> {
            if (addressing.destinations().contains(destination)) {
                throw new SacnException(Code.EXISTS, this + " already goes to " + SocketAddresses.text(destination));
            }
            return addressing.withDestinations(Stream.concat(addressing.destinations().stream(), Stream.of(destination))
                    .toList());
        });
    }

    @Override
    public void removeDestination(InetSocketAddress destination) {
        SocketAddresses.requireResolved(destination);
        changeAddressing(addressing -> {
            if (!addressing.destinations().contains(destination)) {
                throw new SacnException(Code.NOT_FOUND, this + " does not go to " + SocketAddresses.text(destination));
            }
            return addressing.withDestinations(addressing.destinations().stream()
                    .filter(other -> !other.equals(destination))
                    .toList());
        });
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        return check().statuses(addressing());
    }

    @Override
    public List<InterfaceStatus> setInterfaces(List<String> interfaces) {
        Addressing next = addressing().withInterfaces(check().pin(List.copyOf(interfaces)));
        check().requireAll(next);
        source.act(() -> {
            changeAddressing(addressing -> addressing.withInterfaces(next.interfaces()));
            submit(output -> output.universe(number).restart());
        });
        return check().statuses(next);
    }

    Addressing addressing() {
        return visibleOptions().addressing();
    }

    void changeAddressing(UnaryOperator<Addressing> how) {
        changeOptions(before -> before.with(how.apply(before.addressing())));
    }

    /** The source's lock must be held. */
    void end(UniverseDraft.Ending ending) {
        UniverseDraft draft = source.draftOf(this);
        draft.end(ending);
        source.submit(draft);
    }

    private void submit(Consumer<SourceOutput> action) {
        source.draftOf(this);
        source.submit(new SenderAction(source, action));
    }

    private @Nullable Slots visibleLevels() {
        UniverseDraft draft = source.draftOf(this);
        return draft.owner == null ? levels : draft.readLevels();
    }

    private UniverseOptions visibleOptions() {
        synchronized (source.gate()) {
            synchronized (source) {
                return source.draftOf(this).options();
            }
        }
    }

    private void changeHeader(UnaryOperator<UniverseHeader> how) {
        changeOptions(before -> before.with(how.apply(before.header())));
    }

    private void changeOptions(UnaryOperator<UniverseOptions> how) {
        synchronized (source.gate()) {
            synchronized (source) {
                UniverseDraft draft = source.draftOf(this);
                draft.setOptions(how.apply(draft.options()));
                source.submit(draft);
            }
        }
    }

    private AddressingCheck check() {
        return source.driver.addressingCheck();
    }

    private static void requirePriorities(byte[] priorities) {
        Require.slots(priorities, 0, priorities.length);
        for (int slot = 0; slot < priorities.length; slot++) {
            Require.slotValue("priority", slot + 1, priorities[slot] & 0xFF, E131.MAX_PRIORITY);
        }
    }
}
