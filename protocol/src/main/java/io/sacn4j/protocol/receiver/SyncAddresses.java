package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.UniverseTable;
import java.nio.ByteBuffer;

/** The sync addresses that a machine has met, in sync packets or in data. */
final class SyncAddresses {
    private final UniverseTable<SyncAddress> addresses = new UniverseTable<>();

    SyncAddress get(int number) {
        SyncAddress address = addresses.get(number);
        if (address == null) {
            address = new SyncAddress();
            addresses.put(number, address);
        }
        return address;
    }

    /** Leaves out those whose last packet is too old for a new group to take. */
    void save(ByteBuffer out, long nowStamp) {
        for (int number = 1; number <= E131.MAX_UNIVERSE; number++) {
            SyncAddress address = addresses.get(number);
            if (address != null && address.wasHeardSince(nowStamp - LossRule.TIMEOUT_NANOS)) {
                address.save(out.putInt(number));
            }
        }
        out.putInt(0);
    }

    void restore(ByteBuffer in) {
        for (int number = in.getInt(); number != 0; number = in.getInt()) {
            get(number).restore(in);
        }
    }
}
