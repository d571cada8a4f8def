package io.sacn4j.internal.send;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.Universe;
import io.sacn4j.internal.link.Addresses;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.source.OutgoingUniverse;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A universe as its user sees it: each call checks its arguments and reaches the state under the source's lock. */
final class LocalUniverse implements Universe {
    private final LocalSource source;
    private final Pump pump;
    private final OutgoingUniverse state;
    private Addressing addressing;
    private boolean removed;

    LocalUniverse(LocalSource source, OutgoingUniverse state, Addressing addressing) {
        this.source = source;
        this.pump = source.pump;
        this.state = state;
        this.addressing = addressing;
        address(addressing, false);
    }

    @Override
    public int number() {
        return state.number();
    }

    @Override
    public void setLevels(int... levels) {
        setLevels(Require.bytes("level", levels, 255));
    }

    @Override
    public void setLevels(byte[] levels, int offset, int count) {
        enter();
        try {
            state.setLevels(levels, offset, count);
        } finally {
            pump.exit();
        }
    }

    @Override
    public void setLevels(byte[] levels, byte[] priorities) {
        Require.slots(levels, 0, levels.length);
        requirePriorities(priorities);
        enter();
        try {
            state.setAddressPriorities(priorities, 0, priorities.length);
            state.setLevels(levels, 0, levels.length);
        } finally {
            pump.exit();
        }
    }

    @Override
    public void setLevel(int address, int level) {
        enter();
        try {
            state.setLevel(address, level);
        } finally {
            pump.exit();
        }
    }

    @Override
    public int level(int address) {
        enter();
        try {
            return state.level(address);
        } finally {
            pump.exit();
        }
    }

    @Override
    public int slotCount() {
        return read(state::slotCount);
    }

    @Override
    public void setAddressPriorities(int... priorities) {
        setAddressPriorities(Require.bytes("priority", priorities, E131.MAX_PRIORITY));
    }

    @Override
    public void setAddressPriorities(byte[] priorities) {
        requirePriorities(priorities);
        enter();
        try {
            state.setAddressPriorities(priorities, 0, priorities.length);
        } finally {
            pump.exit();
        }
    }

    @Override
    public void stopAddressPriorities() {
        change(state::stopAddressPriorities);
    }

    @Override
    public void stopLevels() {
        change(state::stopLevels);
    }

    @Override
    public void sendNow(int startCode, byte[] slots) {
        change(() -> {
            pump.beforeSendingNow();
            state.sendNow(startCode, slots, 0, slots.length);
        });
    }

    @Override
    public int priority() {
        return read(state::priority);
    }

    @Override
    public void setPriority(int priority) {
        change(() -> state.setHeader(priority, state.syncAddress(), state.isPreview(), state.onSyncLoss()));
    }

    @Override
    public boolean isPreview() {
        return read(state::isPreview);
    }

    @Override
    public void setPreview(boolean preview) {
        change(() -> state.setHeader(state.priority(), state.syncAddress(), preview, state.onSyncLoss()));
    }

    @Override
    public int syncAddress() {
        return read(state::syncAddress);
    }

    @Override
    public void setSyncAddress(int syncAddress) {
        change(() -> state.setHeader(state.priority(), syncAddress, state.isPreview(), state.onSyncLoss()));
    }

    @Override
    public OnSyncLoss onSyncLoss() {
        return read(state::onSyncLoss);
    }

    @Override
    public void setOnSyncLoss(OnSyncLoss action) {
        Objects.requireNonNull(action, "action");
        change(() -> state.setHeader(state.priority(), state.syncAddress(), state.isPreview(), action));
    }

    @Override
    public boolean isMulticast() {
        return read(() -> addressing.multicast());
    }

    @Override
    public void setMulticast(boolean multicast) {
        change(() -> {
            if (multicast && !source.mayMulticast) {
                throw new SacnException(Code.NO_INTERFACE, "cannot multicast: the engine is set to unicast only");
            }
            pump.routing.requireMulticast(addressing.withMulticast(multicast));
            address(addressing.withMulticast(multicast), true);
        });
    }

    @Override
    public List<InetSocketAddress> destinations() {
        return read(() -> addressing.destinations());
    }

    @Override
    public void addDestination(InetSocketAddress destination) {
        Addresses.requireDestination(destination);
        change(() -> {
            if (addressing.destinations().contains(destination)) {
                throw new SacnException(Code.EXISTS, this + " already goes to " + Addresses.text(destination));
            }
            pump.routing.requireUnicast(destination, addressing);
            List<InetSocketAddress> more = Stream.concat(addressing.destinations().stream(), Stream.of(destination))
                    .toList();
            address(addressing.withDestinations(more), true);
        });
    }

    @Override
    public void removeDestination(InetSocketAddress destination) {
        Addresses.requireResolved(destination);
        change(() -> {
            if (!addressing.destinations().contains(destination)) {
                throw new SacnException(Code.NOT_FOUND, this + " does not go to " + Addresses.text(destination));
            }
            List<InetSocketAddress> fewer = addressing.destinations().stream()
                    .filter(other -> !other.equals(destination))
                    .toList();
            address(addressing.withDestinations(fewer), true);
        });
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        return read(() -> pump.routing.statuses(addressing));
    }

    @Override
    public List<InterfaceStatus> setInterfaces(List<String> interfaces) {
        return read(() -> {
            Addressing next = addressing.withInterfaces(pump.routing.pin(List.copyOf(interfaces)));
            pump.routing.requireAll(next);
            address(next, false);
            state.restart();
            return pump.routing.statuses(next);
        });
    }

    Addressing addressing() {
        return addressing;
    }

    void reroute(List<String> interfaces) {
        address(addressing.withInterfaces(pump.routing.pin(interfaces)), false);
    }

    void remove() {
        removed = true;
        pump.machine.remove(state);
        pump.routing.mayHaveUnusedLanes();
    }

    private void address(Addressing next, boolean terminate) {
        addressing = next;
        state.setRoutes(pump.routing.routes(next), terminate);
    }

    private static void requirePriorities(byte[] priorities) {
        Require.slots(priorities, 0, priorities.length);
        for (int slot = 0; slot < priorities.length; slot++) {
            Require.slotValue("priority", slot + 1, priorities[slot] & 0xFF, E131.MAX_PRIORITY);
        }
    }

    private void enter() {
        pump.enter();
        if (removed) {
            pump.exit();
            throw new SacnException(Code.NOT_FOUND, this + " has been removed from its source");
        }
    }

    /** For calls that are rare enough to afford a lambda. */
    private void change(Runnable action) {
        read(() -> {
            action.run();
            return this;
        });
    }

    private <T> T read(Supplier<T> query) {
        enter();
        try {
            return query.get();
        } finally {
            pump.exit();
        }
    }

    @Override
    public String toString() {
        return "universe " + number();
    }
}
