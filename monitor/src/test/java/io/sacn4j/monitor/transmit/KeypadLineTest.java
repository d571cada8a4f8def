package io.sacn4j.monitor.transmit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeypadLineTest {
    private static final List<Integer> SELECTED = List.of(7, 9);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            37                    | [37]      | null
            255,128               | [128, 255] | null
            1 through 4 except 2  | [1, 3, 4] | null
            @ 50                  | [7, 9]    | 7@50 9@50
            AT 50%                | [7, 9]    | 7@128 9@128
            full                  | [7, 9]    | 7@255 9@255
            @ out; 3 @ 1          | [3, 7, 9] | 3@1 7@0 9@0
            37 @ 50               | [37]      | 37@50
            37 out                | [37]      | 37@0
            """)
    void selectsOrSetsAsADeskDoes(String text, String selection, String levels) {
        KeypadLine line = KeypadLine.parse(text, SELECTED);
        assertThat(line.selection()).hasToString(selection);
        assertThat(String.valueOf(line.levels())).isEqualTo(levels);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0        | 1 | 512
            600      | 1 | 512
            50%      | 1 | 50%
            255,full | 5 | expected an address
            37 thru  | 8 | found nothing
            @ 300    | 3 | 255
            ''       | 1 | found nothing
            """)
    void neverTakesALineForAListOfLevelsAndPointsIntoWhatWasTyped(String text, int position, String cause) {
        assertThatExceptionOfType(KeypadLine.LineException.class)
                .isThrownBy(() -> KeypadLine.parse(text, SELECTED))
                .withMessageStartingWith("position " + position + ": ")
                .withMessageContaining(cause);
    }

    @Test
    void refusesALevelWhileNothingIsSelected() {
        assertThatExceptionOfType(KeypadLine.LineException.class)
                .isThrownBy(() -> KeypadLine.parse("@ full", List.of()))
                .withMessageContaining("no slot is selected");
    }
}
