package io.sacn4j.cli.listen;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sacn4j.cli.Shell;
import io.sacn4j.monitor.feed.Json;
import io.sacn4j.monitor.state.LevelsJson;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LevelsEventTest {
    /** The command streams its JSON, for speed, and the monitor binds it to records. */
    @Test
    void theMonitorsRouteHasExactlyTheFieldsOfTheEvent() throws IOException {
        Shell shell = new Shell();
        shell.network.open().source("Desk").universe(1).setLevels(255, 128);
        JsonNode event =
                shell.line("listen -u 1 --json --duration 2s").events("levels").get(0);
        ObjectMapper strict = new ObjectMapper();
        assertThat(strict.readTree(Json.write(strict.treeToValue(event, LevelsJson.class))))
                .isEqualTo(event);
    }
}
