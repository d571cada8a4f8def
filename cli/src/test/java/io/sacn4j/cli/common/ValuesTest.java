package io.sacn4j.cli.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    @ParameterizedTest
    @CsvSource({"500ms,PT0.5S", "4s,PT4S", "2m,PT2M", "1h30m,PT1H30M", "1.5s,PT1.5S", "250us,PT0.00025S", "0,PT0S"})
    void durationsHaveUnits(String text, Duration expected) {
        assertThat(Converters.duration(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "4", "-1s", "4sec", "s", "1e3s", "99999999999999999999h"})
    void aBadDurationIsNamed(String text) {
        assertThatThrownBy(() -> Converters.duration(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(text);
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.0.7,10.0.0.7:5568",
        "10.0.0.7:9,10.0.0.7:9",
        "::1,[::1]:5568",
        "[fd00:0:0:1:0:0:0:7]:9,[fd00:0:0:1::7]:9",
        "fd00:10::,[fd00:10::]:5568"
    })
    void addressesAreReadAndWrittenInEachForm(String text, String expected) {
        assertThat(Words.address(Converters.address(text, 5568))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "10.0.7", "10.0.0.300", "10.0.0.7:65536", "10.0.0.7:", "[::1", "1::2::3"})
    void aBadAddressIsRefused(String text) {
        assertThatThrownBy(() -> Converters.address(text, 5568)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aCidNeedsAllItsDigits() {
        assertThat(Converters.cid("00000000000000010000000000000002")).isEqualTo(new UUID(1, 2));
        assertThatThrownBy(() -> Converters.cid("1-2-3-4-5")).hasMessageContaining("32 hex digits");
    }

    @Test
    void aTableAlignsWideCharactersAndDisarmsEscapes() {
        Table table = new Table("A", "B");
        table.add("舞台", 1);
        table.add("\033", 2);
        assertThat(table.lines()).containsExactly("A     B", "舞台  1", "\\x1b  2");
    }

    @Test
    void sentencesBreakAtSpaces() {
        assertThat(Words.wrap("one two three unbreakable", 7)).containsExactly("one two", "three", "unbreakable");
    }
}
