package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;

/** What must hold for the advice of every finding that any test raises. */
final class SafeAdvice {
    private static final Pattern TOUCHES_THE_STAGE = Pattern.compile(
            "(?i)\\b(update|turn (on|off)|stop (the|its)|close the|switch the|(higher|lower the|set the) priority"
                    + "|set the (desk|sender)'s (output|multicast)|spread (each|their) frames?|force-sync|convert|give the device|send on one)\\b");

    private SafeAdvice() {}

    static void check(Finding finding) {
        String advice = finding.advice();
        assertThat(advice).doesNotContainPattern("sacn (send|play|route) (?!--help)");
        if (TOUCHES_THE_STAGE.matcher(advice).find()) {
            assertThat(advice).containsAnyOf("whoever runs the stage", "Wait until the stage");
        }
        if (advice.contains("Turn on IGMP snooping")) {
            assertThat(advice).contains("only together with a querier");
        }
    }
}
