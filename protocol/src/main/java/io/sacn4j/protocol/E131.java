package io.sacn4j.protocol;

import java.time.Duration;

/** The numbers that ANSI E1.31-2018 fixes. */
public final class E131 {
    /** The UDP port of all sACN traffic. */
    public static final int PORT = 5568;

    /** The highest universe that can carry data; the lowest is 1. */
    public static final int MAX_UNIVERSE = 63999;

    /** The universe whose multicast group carries discovery packets. */
    public static final int DISCOVERY_UNIVERSE = 64214;

    /** The slots in a full universe, addressed from 1. */
    public static final int SLOTS = 512;

    /** The highest priority; the lowest is 0. */
    public static final int MAX_PRIORITY = 200;

    /** The priority of a source that has not chosen one. */
    public static final int DEFAULT_PRIORITY = 100;

    /** The longest source name, in bytes of UTF-8. */
    public static final int MAX_NAME_BYTES = 63;

    /** The start code of levels. */
    public static final int START_CODE_LEVELS = 0x00;

    /** The start code of ETC's per-address priorities. */
    public static final int START_CODE_PRIORITIES = 0xDD;

    /** The silence after which a source, its per-address priorities or a sync stream counts as lost. */
    public static final Duration LOSS_TIMEOUT = Duration.ofMillis(2500);

    /** The time between a source's announcements of its universes. */
    public static final Duration DISCOVERY_INTERVAL = Duration.ofSeconds(10);

    private E131() {}
}
