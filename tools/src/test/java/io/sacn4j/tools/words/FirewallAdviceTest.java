package io.sacn4j.tools.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirewallAdviceTest {
    @ParameterizedTest
    @CsvSource({"Linux,ufw", "Windows 11,netsh", "Mac OS X,System Settings", "FreeBSD,''"})
    void eachSystemGetsItsOwnStepAndTheProtocolsPort(String system, String step) {
        String advice = FirewallAdvice.allow(system, "Art-Net", 6454);

        assertThat(String.join(
                        "",
                        Stream.of("ufw", "netsh", "System Settings")
                                .filter(advice::contains)
                                .toList()))
                .isEqualTo(step);
        assertThat(advice).contains("UDP port 6454").doesNotContain("5568", "sACN", "igmp");
    }
}
