package io.sacn4j.protocol;

/** Why a source is no longer heard. */
public enum LossReason {
    /** It said that it was stopping. */
    TERMINATED,
    /** It sent no levels for 2.5 s. */
    TIMEOUT
}
