package io.sacn4j.protocol;

/** What a source asks receivers to do when its sync packets stop: the force-synchronization bit. */
public enum OnSyncLoss {
    /** Stay frozen until sync returns (the bit is 0). */
    HOLD,
    /** Act on each data packet as it comes (the bit is 1). */
    GO_LIVE
}
