package io.sacn4j.tools.doctor.check;

/**
 * Warnings that end a piece of advice, each with a space before it. Advice is followed minutes before a show or during
 * one, so any step that can darken a stage or take it over says so, and none is a command that sends.
 */
final class StageCaution {
    /** For an update, or a change of identity or address. */
    static final String RESTARTS = " Wait until the stage can spare the device: its output stops meanwhile.";

    /** For a change to a switch, a cable or the ways by which a sender's packets leave. */
    static final String INTERRUPTS =
            " Wait until the stage can spare a moment: such a change can interrupt the lights.";

    /** For pacing, which takes a restart of the sender or a change to a switch. */
    static final String RESTARTS_OR_INTERRUPTS =
            " Wait until the stage can spare a moment: restarting a sender or changing a switch port interrupts the lights.";

    /** For a change of who wins a slot. */
    static final String HANDS_OVER =
            " Agree it with whoever runs the stage: the lights jump to the other source's levels, or go dark where it has none.";

    /** For making receivers act on levels that they ignore now. */
    static final String GOES_LIVE =
            " Agree it with whoever runs the stage: the levels then go live and can outrank a desk, and any receiver that"
                    + " takes them as they are now loses them.";

    private StageCaution() {}
}
