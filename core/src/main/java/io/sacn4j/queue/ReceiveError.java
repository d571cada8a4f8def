package io.sacn4j.queue;

/** Why a {@link QueueReceiver} has no data for a universe. Each is reported once, and reception goes on. */
public record ReceiveError(int universe, Kind kind) {
    /** What happened. */
    public enum Kind {
        /** No source has sent levels for 2.5 s, since the last one or since listening began. */
        TIMEOUT,
        /** The last source said that it was stopping. */
        TERMINATED,
        /**
         * Several sources share the highest priority, and no data is passed on until one is left; or a new source was
         * ignored because too many are being tracked.
         */
        SOURCES_EXCEEDED
    }

    @Override
    public String toString() {
        String what = switch (kind) {
            case TIMEOUT -> "timeout";
            case TERMINATED -> "terminated";
            case SOURCES_EXCEEDED -> "sources exceeded";
        };
        return "universe " + universe + ": " + what;
    }
}
