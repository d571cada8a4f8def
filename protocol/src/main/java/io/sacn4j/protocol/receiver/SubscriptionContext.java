package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.time.ListeningClock;

/** What the universes of one subscription share: its settings, its listener, the time and the owner of each rule. */
record SubscriptionContext(
        ReceiverRules rules,
        ReceiverListener listener,
        ListeningClock clock,
        TimerHeap timers,
        PacketFilter filter,
        SourceNames names,
        SourceLimit limit,
        LossRule loss,
        AddressPriorityRule priorities,
        SyncRule sync) {

    static SubscriptionContext of(
            ReceiverRules rules,
            ReceiverListener listener,
            SourceLimit limit,
            ListeningClock clock,
            TimerHeap timers,
            TimerHeap syncTimers,
            SyncAddresses syncAddresses) {
        PacketFilter filter = new PacketFilter(rules.strict(), listener);
        return new SubscriptionContext(
                rules,
                listener,
                clock,
                timers,
                filter,
                new SourceNames(),
                limit,
                new LossRule(rules.lossDelayNanos(), clock, limit),
                new AddressPriorityRule(rules.addressPriorities(), listener, clock, limit),
                new SyncRule(rules, listener, filter, clock, syncTimers, syncAddresses));
    }
}
