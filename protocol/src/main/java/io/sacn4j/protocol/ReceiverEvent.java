package io.sacn4j.protocol;

/** Something that happened on a universe, other than a change of its levels. Events are immutable. */
public sealed interface ReceiverEvent {
    int universe();

    /** Listening began: sources are being collected and there is no output yet. */
    record SamplingStarted(int universe) implements ReceiverEvent {}

    /** The sampling period is over, and output follows if any source was heard. */
    record SamplingEnded(int universe) implements ReceiverEvent {}

    /** A source sent its first levels, or its first since it was lost. */
    record SourceFound(RemoteSource source) implements ReceiverEvent {
        @Override
        public int universe() {
            return source.universe();
        }
    }

    /** A source terminated its stream or fell silent. */
    record SourceLost(RemoteSource source, LossReason reason) implements ReceiverEvent {
        @Override
        public int universe() {
            return source.universe();
        }
    }

    /** A source still sends levels but no per-address priorities, so its packets' priority applies again. */
    record AddressPrioritiesLost(RemoteSource source) implements ReceiverEvent {
        @Override
        public int universe() {
            return source.universe();
        }
    }

    /**
     * The sync packets that a source's levels wait for have stopped.
     *
     * @param action what the source asked for, and what the receiver now does
     */
    record SyncLost(RemoteSource source, int syncAddress, OnSyncLoss action) implements ReceiverEvent {
        @Override
        public int universe() {
            return source.universe();
        }
    }

    /**
     * A new source was ignored because a limit is reached. This is not repeated until 2.5 s pass without a refusal.
     *
     * @param limit the limit that was reached: on sources in this universe, or in the whole receiver
     */
    record SourceLimitReached(int universe, int limit) implements ReceiverEvent {}
}
