package io.sacn4j.internal.source;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.Universe;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.send.Addressing;
import io.sacn4j.internal.send.AddressingCheck;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.source.Slots;
import io.sacn4j.protocol.source.UniverseHeader;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A universe as its user sees it: a handle that works until the universe is removed. Each call checks its arguments and makes an edit. */
final class LocalUniverse implements Universe {
    private enum Field {
        PRIORITY,
        PREVIEW,
        SYNC_ADDRESS,
        ON_SYNC_LOSS,
        MULTICAST,
        INTERFACES,
        /** The same interfaces, with their addresses turned into names. */
        INTERFACE_NAMES
    }

    final UniverseState state;
    /** Handles with the same one are for the same universe. Guarded by the source's lock. */
    Object generation = this;

    private final SourceState source;

    LocalUniverse(UniverseState state) {
        this.state = state;
        this.source = state.source;
    }

    @Override
    public int number() {
        return state.number;
    }

    @Override
    public void setLevels(int... values) {
        setLevels(Require.bytes("level", values, 255));
    }

    @Override
    public void setLevels(byte[] values, int offset, int count) {
        Require.slots(values, offset, count);
        source.setSlots(this, LocalUniverse::writeAll, 0, values, offset, count, null);
    }

    @Override
    public void setLevels(byte[] values, byte[] priorities) {
        Require.slots(values, 0, values.length);
        source.setSlots(this, LocalUniverse::writeAll, 0, values, 0, values.length, requirePriorities(priorities));
    }

    @Override
    public void setLevelsFrom(Frame frame) {
        int count = frame.slotCount();
        int first = Require.run(frame.firstAddress(), count) - 1;
        source.setSlots(this, LocalUniverse::writeFrame, first, frame, 0, count, null);
    }

    @Override
    public void setLevelsAt(int address, byte[] values, int offset, int count) {
        Require.slots(values, offset, count);
        source.setSlots(this, LocalUniverse::writeRun, Require.run(address, count) - 1, values, offset, count, null);
    }

    @Override
    public void setLevel(int address, int level) {
        Require.slotValue("level", Require.address(address), level, 255);
        source.setSlots(this, LocalUniverse::writeNumber, address - 1, this, level, 1, null);
    }

    @Override
    public void setLevel16(int address, int level) {
        int first = Require.run(address, 2) - 1;
        Require.slotValue("level", address, level, 0xFFFF);
        source.setSlots(this, LocalUniverse::writeNumber, first, this, level, 2, null);
    }

    @Override
    public int level(int address) {
        return source.read(this, UniverseState::level, Require.address(address) - 1);
    }

    @Override
    public int slotCount() {
        return source.read(this, (universe, update, unused) -> universe.slotCount(update), 0);
    }

    @Override
    public void setAddressPriorities(int... priorities) {
        setAddressPriorities(Require.bytes("priority", priorities, E131.MAX_PRIORITY));
    }

    @Override
    public void setAddressPriorities(byte[] priorities) {
        source.setSlots(this, LocalUniverse::writeNumber, 0, this, 0, 0, requirePriorities(priorities));
    }

    @Override
    public void stopAddressPriorities() {
        source.change(this, edit -> edit.setPriorities(null));
    }

    @Override
    public void stopLevels() {
        source.change(this, Edit::stop);
    }

    @Override
    public void sendNow(int startCode, byte[] values) {
        Require.range("start code", startCode, 0, 255);
        Require.slots(values, 0, values.length);
        Slots slots = new Slots();
        slots.replace(values, 0, values.length);
        source.outbox.expectPacketsOutsideFrames();
        source.change(
                this, edit -> edit.action = output -> output.universe(number()).sendNow(startCode, slots));
    }

    @Override
    public int priority() {
        return options().header().priority();
    }

    @Override
    public void setPriority(int priority) {
        Require.priority(priority);
        changeHeader(Field.PRIORITY, header -> header.withPriority(priority));
    }

    @Override
    public boolean isPreview() {
        return options().header().preview();
    }

    @Override
    public void setPreview(boolean preview) {
        changeHeader(Field.PREVIEW, header -> header.withPreview(preview));
    }

    @Override
    public int syncAddress() {
        return options().header().syncAddress();
    }

    @Override
    public void setSyncAddress(int syncAddress) {
        Require.range("sync address", syncAddress, 0, E131.MAX_UNIVERSE);
        changeHeader(Field.SYNC_ADDRESS, header -> header.withSyncAddress(syncAddress));
    }

    @Override
    public OnSyncLoss onSyncLoss() {
        return options().header().onSyncLoss();
    }

    @Override
    public void setOnSyncLoss(OnSyncLoss action) {
        Objects.requireNonNull(action, "action");
        changeHeader(Field.ON_SYNC_LOSS, header -> header.withOnSyncLoss(action));
    }

    @Override
    public boolean isMulticast() {
        return addressing().multicast();
    }

    @Override
    public void setMulticast(boolean multicast) {
        check().requireMulticast(addressing().withMulticast(multicast));
        source.change(this, edit -> {
            if (!multicast && isMulticast()) {
                edit.endRoute(assign(Field.MULTICAST, addressing -> addressing.withMulticast(true)));
            }
            edit.options = assign(Field.MULTICAST, addressing -> addressing.withMulticast(multicast));
        });
    }

    @Override
    public List<InetSocketAddress> destinations() {
        return addressing().destinations();
    }

    @Override
    public void addDestination(InetSocketAddress destination) {
        check().requireUnicast(SocketAddresses.requireDestination(destination), addressing());
        source.change(this, edit -> {
            if (destinations().contains(destination)) {
                throw new SacnException(Code.EXISTS, this + " already goes to " + SocketAddresses.text(destination));
            }
            edit.options = assign(destination, addressing -> addressing.withDestination(destination, true));
        });
    }

    @Override
    public void removeDestination(InetSocketAddress destination) {
        SocketAddresses.requireResolved(destination);
        source.change(this, edit -> {
            if (!destinations().contains(destination)) {
                throw new SacnException(Code.NOT_FOUND, this + " does not go to " + SocketAddresses.text(destination));
            }
            edit.endRoute(assign(destination, addressing -> addressing.withDestination(destination, true)));
            edit.options = assign(destination, addressing -> addressing.withDestination(destination, false));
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
        source.change(this, edit -> {
            edit.action = output -> output.universe(number()).restart();
            edit.options = assign(Field.INTERFACES, addressing -> addressing.withInterfaces(next.interfaces()));
        });
        return check().statuses(next);
    }

    @Override
    public String toString() {
        return "universe " + number();
    }

    boolean isSameAs(@Nullable LocalUniverse other) {
        return other == this || (other != null && other.generation == generation);
    }

    Addressing addressing() {
        return options().addressing();
    }

    /** Gives it its interfaces in a new topology. The source's lock must be held. */
    void moveTo(Topology topology, InterfaceChoices choices) {
        Edit edit = source.newEdit(this);
        edit.options = assign(
                choices == InterfaceChoices.UNCHANGED ? Field.INTERFACE_NAMES : Field.INTERFACES,
                own -> own.withInterfaces(topology.pin(choices.of(this, own.interfaces()))));
        source.submit(edit);
    }

    private UniverseOptions options() {
        return Objects.requireNonNull(
                source.locked((self, unused) -> self.state.options(self.source.requireUsable(self)), this, 0));
    }

    private void changeHeader(Field field, UnaryOperator<UniverseHeader> how) {
        source.change(
                this,
                edit -> edit.options = new Assignments<>(field, before -> before.with(how.apply(before.header()))));
    }

    private AddressingCheck check() {
        return source.driver.addressingCheck();
    }

    private static Assignments<UniverseOptions> assign(Object field, UnaryOperator<Addressing> how) {
        return new Assignments<>(field, before -> before.with(how.apply(before.addressing())));
    }

    private static void writeAll(Edit edit, int firstSlot, byte[] from, int offset, int count) {
        edit.replaceLevels().replace(from, offset, count);
    }

    private static void writeRun(Edit edit, int firstSlot, byte[] from, int offset, int count) {
        if (count > 0) {
            edit.changeLevels(firstSlot, count).set(firstSlot, from, offset, count);
        }
    }

    private static void writeFrame(Edit edit, int firstSlot, Frame from, int offset, int count) {
        edit.changeLevels(firstSlot, count).setLevelsOf(from);
    }

    /** Writes a number to {@code count} slots, with its coarse byte first. */
    private static void writeNumber(Edit edit, int firstSlot, Object unused, int number, int count) {
        for (int fine = 0; fine < count; fine++) {
            edit.changeLevels(firstSlot, count).set(firstSlot + count - 1 - fine, (number >> (8 * fine)) & 0xFF);
        }
    }

    private static byte[] requirePriorities(byte[] priorities) {
        Require.slots(priorities, 0, priorities.length);
        for (int slot = 0; slot < priorities.length; slot++) {
            Require.slotValue("priority", slot + 1, priorities[slot] & 0xFF, E131.MAX_PRIORITY);
        }
        return priorities;
    }
}
