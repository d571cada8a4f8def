package io.sacn4j.tools.doctor;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tallies. Each fault has its own limit, so that a flood of one cannot hide another. */
final class Ledger {
    private final Map<Key, Tally> tallies = new LinkedHashMap<>();
    private final Map<Fault, Integer> sizes = new EnumMap<>(Fault.class);
    private final Key probe = new Key();
    private final int limit;

    Ledger(int limit) {
        this.limit = limit;
    }

    Tally of(Fault fault, Device device) {
        return of(fault, device, null);
    }

    /** Finds a tally without allocating, or opens one. */
    Tally of(Fault fault, @Nullable Device device, @Nullable Object variant) {
        Tally tally = tallies.get(probe.set(fault, device, variant));
        if (tally != null) {
            return tally;
        }
        if (device != null && sizes.getOrDefault(fault, 0) >= limit) {
            return of(fault, null, null);
        }
        return put(new Tally(fault, device, variant));
    }

    Collection<Tally> all() {
        return tallies.values();
    }

    /** A report adds what may yet change to a copy. */
    Ledger copy() {
        Ledger copy = new Ledger(limit);
        all().forEach(tally -> copy.put(tally.copy()));
        return copy;
    }

    private Tally put(Tally tally) {
        tallies.put(new Key().set(tally.fault, tally.device, tally.variant), tally);
        sizes.merge(tally.fault, 1, Integer::sum);
        return tally;
    }

    private static final class Key {
        private Fault fault = Fault.LOSS;
        private @Nullable Device device;
        private @Nullable Object variant;

        Key set(Fault fault, @Nullable Device device, @Nullable Object variant) {
            this.fault = fault;
            this.device = device;
            this.variant = variant;
            return this;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && fault == key.fault
                    && Objects.equals(device, key.device)
                    && Objects.equals(variant, key.variant);
        }

        @Override
        public int hashCode() {
            return (fault.hashCode() * 31 + Objects.hashCode(device)) * 31 + Objects.hashCode(variant);
        }
    }
}
