package io.sacn4j.platform;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClockTest {
    @Test
    void theSystemClockCannotSkip() {
        assertThat(Clock.system().skip(1)).isFalse();
    }
}
