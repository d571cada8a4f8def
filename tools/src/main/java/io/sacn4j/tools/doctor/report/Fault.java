package io.sacn4j.tools.doctor.report;

import java.util.function.Function;

/**
 * One thing that a check counts, with its words. A code has several where the causes differ.
 *
 * @param name its part of a finding's key; empty for one that is about no device
 */
public record Fault(String name, Function<FaultDetails, String> message, Function<FaultDetails, String> advice) {
    /** Makes one whose advice is always the same. */
    public Fault(String name, Function<FaultDetails, String> message, String advice) {
        this(name, message, facts -> advice);
    }
}
