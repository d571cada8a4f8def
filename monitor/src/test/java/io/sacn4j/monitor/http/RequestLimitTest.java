package io.sacn4j.monitor.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.http.HttpResponseException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RequestLimitTest {
    @Test
    void refusesAtOnceWhenFullAndHasRoomAgainAfterAFailure() throws Exception {
        RequestLimit limit = new RequestLimit("downloads", 2, 0);
        assertThatThrownBy(() -> limit.run(() -> limit.run(() -> limit.run(() -> {}))))
                .isInstanceOfSatisfying(
                        HttpResponseException.class,
                        full -> assertThat(full.getStatus()).isEqualTo(503))
                .hasMessageStartingWith("2 downloads are under way");
        List<String> done = new ArrayList<>();
        limit.run(() -> limit.run(() -> done.add("both")));
        assertThat(done).containsExactly("both");
    }
}
