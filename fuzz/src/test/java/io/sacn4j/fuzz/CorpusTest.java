package io.sacn4j.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CorpusTest {
    @ParameterizedTest
    @EnumSource
    void everySeedAndKeptInputHasTheTargetsProperties(Target target) throws IOException {
        Map<String, byte[]> inputs = Corpus.inputs(target);
        assertThat(inputs).isNotEmpty();
        inputs.forEach((name, input) ->
                assertThatCode(() -> target.check(input)).as(name).doesNotThrowAnyException());
    }
}
