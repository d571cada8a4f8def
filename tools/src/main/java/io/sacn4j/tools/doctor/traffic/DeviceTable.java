package io.sacn4j.tools.doctor.traffic;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** The devices that have a path. Under one CID, the same name or the same address means the same device. */
public final class DeviceTable {
    private record DeviceKey(UUID cid, Object nameOrAddress) {}

    private static final UUID ZERO = new UUID(0, 0);
    private static final Object ANY = new Object();

    private final Map<DeviceKey, Device> byTrait = new HashMap<>();

    /** Finds or makes the device of a new path. */
    Device acquire(UUID cid, String name, InetAddress address, long nowNanos) {
        Device device = byTrait.get(new DeviceKey(cid, name));
        if (device == null && name.isEmpty()) {
            // A sync packet has no name, and may come by a second path of a device that has one.
            device = byTrait.getOrDefault(new DeviceKey(cid, address), byTrait.get(new DeviceKey(cid, ANY)));
        }
        if (device == null) {
            device =
                    byTrait.computeIfAbsent(new DeviceKey(cid, address), unknown -> new Device(cid, address, nowNanos));
        }
        if (device.name.isEmpty()) {
            rename(device, cid, name);
        }
        device.paths++;
        return device;
    }

    void rename(Device device, UUID cid, String name) {
        byTrait.remove(new DeviceKey(cid, device.name), device);
        device.name = name;
        // Boxes that leave the factory with a zero CID tend to have the same name as well.
        if (!name.isEmpty() && !cid.equals(ZERO)) {
            byTrait.putIfAbsent(new DeviceKey(cid, name), device);
            byTrait.putIfAbsent(new DeviceKey(cid, ANY), device);
        }
    }

    void release(Device device, UUID cid) {
        if (--device.paths == 0) {
            byTrait.remove(new DeviceKey(cid, device.name), device);
            byTrait.remove(new DeviceKey(cid, device.address), device);
            byTrait.remove(new DeviceKey(cid, ANY), device);
        }
    }

    /** Returns the name at each address; an empty one where several programs share the address. */
    public Map<InetAddress, String> names() {
        Map<InetAddress, String> names = new HashMap<>();
        for (Device device : byTrait.values()) {
            names.merge(device.address, device.name, (one, other) -> one.equals(other) ? one : "");
        }
        return names;
    }
}
