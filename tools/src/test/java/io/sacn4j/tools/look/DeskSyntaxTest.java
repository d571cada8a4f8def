package io.sacn4j.tools.look;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeskSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            255,128,1                   | 1@255 2@128 3@1
            9                           | 1@9
            full, 50 %, 0x0A, out,      | 1@255 2@128 3@10 4@0
            1-3@50%                     | 1@128 2@128 3@128
            3 THRU 1 At Full            | 1@255 2@255 3@255
            1thru2atfull                | 1@255 2@255
            1+5+9@255                   | 1@255 5@255 9@255
            1,5-6@50                    | 1@50 5@50 6@50
            1-4-3@1                     | 1@1 2@1 4@1
            1 thru 6 - 2 thru 5 @ 1     | 1@1 6@1
            1-6 except 2-4 except 6 @ 1 | 1@1 5@1
            1-2@10, 2@20; 512@0xff 3 out | 1@10 2@20 3@0 512@255
            1@0.2% 2@10% 3@99.9%        | 1@1 2@26 3@255
            """)
    void textSetsExactlyTheseAddresses(String text, String expected) {
        assertThat(DeskSyntax.parse(text)).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''              | 1  | expected a level (0 to 255
            255,256         | 5  | level '256' is out of range; use 0 to 255
            255,,1          | 5  | found ','
            255,-1          | 5  | 0 to 255
            255 128         | 5  | a comma or @
            1-12            | 5  | @ and a level
            1-513@1         | 3  | address '513' is out of range; use 1 to 512
            0@1             | 1  | 1 to 512
            2.000@1         | 1  | an address
            1@101%          | 3  | 0% to 100%
            1@0.5           | 3  | fraction
            1@50,5%         | 6  | address '5%'
            1@              | 3  | found nothing
            1@ful           | 3  | found 'ful'
            1@99999999999999999999 | 3 | out of range
            12-1@5          | 3  | ambiguous
            1-24-5-8@1      | 7  | ambiguous
            1 thru 9+3-5@1  | 11 | ambiguous
            1-4-9@1         | 5  | not selected
            1 except 1 @ 1  | 1  | no address
            """)
    void errorsGiveThePositionAndTheCause(String text, int position, String cause) {
        assertThatThrownBy(() -> DeskSyntax.parse(text))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        DeskSyntaxException.class, e -> assertThat(e.position()).isEqualTo(position));
    }

    @Test
    void theMaximumIsWhatFullMeans() {
        assertThat(DeskSyntax.parse("200,0,full,50%", 200).toBytes()).containsExactly(200, 0, 200, 100);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DeskSyntax.parse("201", 200))
                .withMessageContaining("0 to 200");
    }

    @Test
    void aListHoldsOneUniverse() {
        assertThat(DeskSyntax.parse("1,".repeat(512)).toBytes()).hasSize(512);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DeskSyntax.parse("1,".repeat(513)))
                .withMessageContaining("512");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DeskSyntax.parse("1".repeat(20_000)))
                .withMessageContaining("16384");
    }

    @Test
    void applyingLeavesOtherAddressesAlone() {
        Levels levels = DeskSyntax.parse("2@out 4@7");
        byte[] current = {9, 9, 9, 9, 9};
        levels.applyTo(current);
        assertThat(current).containsExactly(9, 0, 9, 7, 9);
        assertThat(levels.toBytes()).containsExactly(0, 0, 0, 7);
    }

    @Test
    void randomTextIsRefusedSafelyOrMeansWhatItPrints() {
        String[] parts = {
            "1", "7", "512", "0x1", "-", "+", "@", "@", ",", ";", " ", "%", ".", "thru", "except", "full", "\033"
        };
        Random random = new Random(2);
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(8), 0, parts.length).forEach(i -> text.append(parts[i]));
            Levels levels;
            try {
                levels = DeskSyntax.parse(text.toString());
            } catch (DeskSyntaxException e) {
                assertThat(e.position()).isBetween(1, text.length() + 1);
                assertThat(e.getMessage()).doesNotContain("\033");
                continue;
            }
            assertThat(DeskSyntax.parse(levels.toString())).isEqualTo(levels);
        }
    }
}
