package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.traffic.Device;

/** What several checks say of loss at the end of a burst. */
final class PacingAdvice {
    static final String PACE = "Have the sender spread each frame over time: --pace 20ms for sacn,"
            + " or the pacing or packet delay of another program. Otherwise the switch port that leads here needs more speed or a"
            + " longer queue, or the receiver a larger buffer or fewer universes."
            + StageCaution.RESTARTS_OR_INTERRUPTS;

    private PacingAdvice() {}

    /** Returns the universes that are spared at the start of the device's frames, or 0 if its loss has no such pattern. */
    static int spared(FaultDetails facts) {
        Device device = facts.tally().device;
        return device == null ? 0 : facts.context().tailLoss().spared(device);
    }

    /** Puts pacing before the usual advice on a silence, if the device loses the end of its frames. */
    static String orElse(FaultDetails facts, String advice) {
        return spared(facts) == 0
                ? advice
                : "This device also loses the end of its frames, which can look like this. " + PACE + " Failing that: "
                        + advice;
    }

    static String unheardEnd(FaultDetails facts) {
        return facts.who() + " announces " + FaultDetails.describe(facts.universes())
                + ", on which nothing came. Its frames come as one burst, and these would be the end of it.";
    }
}
