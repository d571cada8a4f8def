package io.sacn4j.tools.doctor;

import io.sacn4j.tools.words.Words;

/** How much a finding matters, worst first. */
public enum Severity {
    /** Receivers lose levels or act on the wrong ones. */
    ERROR,
    /** Lights may flicker or lag, or some makes of receiver will refuse the traffic. */
    WARNING,
    /** Worth knowing, and healthy. */
    INFO;

    /** Returns the name in lower case. */
    public String id() {
        return Words.code(this);
    }
}
