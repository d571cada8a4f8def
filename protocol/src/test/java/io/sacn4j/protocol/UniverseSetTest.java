package io.sacn4j.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UniverseSetTest {
    @Test
    void textIsReadInAnyOrderAndWrittenAsSortedRanges() {
        UniverseSet set = UniverseSet.parse(" 63999, 5 - 8,1,7,9");

        assertThat(set).containsExactly(1, 5, 6, 7, 8, 9, 63999);
        assertThat(set).hasToString("1,5-9,63999");
        assertThat(set.contains(-1)).isFalse();
        assertThat(UniverseSet.range(1, 63999).size()).isEqualTo(63999);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "64000", "8-5", "x", "1-", "-1", "1-2-3", "99999999999"})
    void aBadPartIsRefusedByName(String part) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UniverseSet.parse("2," + part))
                .withMessageContaining(part);
    }

    @Test
    void numbersOutsideTheRangeAndEmptyTextAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> UniverseSet.of(0)).withMessageContaining("1 to 63999");
        assertThatIllegalArgumentException().isThrownBy(() -> UniverseSet.range(1, 64000));
        assertThatIllegalArgumentException().isThrownBy(() -> UniverseSet.parse(""));
    }

    @Property(seed = "1", tries = 200)
    void itBehavesAsASortedSet(
            @ForAll Set<@IntRange(min = 1, max = 300) Integer> one,
            @ForAll Set<@IntRange(min = 1, max = 300) Integer> other) {
        Set<Integer> union = new TreeSet<>(one);
        union.addAll(other);
        Set<Integer> difference = new TreeSet<>(one);
        difference.removeAll(other);

        assertThat(of(one).plus(of(other))).containsExactlyElementsOf(union);
        assertThat(of(one).minus(of(other))).isEqualTo(of(difference)).hasSameHashCodeAs(of(difference));
        assertThat(one.isEmpty() || UniverseSet.parse(of(one).toString()).equals(of(one)))
                .isTrue();
    }

    private static UniverseSet of(Set<Integer> numbers) {
        return UniverseSet.of(numbers.stream().mapToInt(number -> number).toArray());
    }
}
