/** A live web monitor for sACN. Start at {@link io.sacn4j.monitor.Monitor}. */
module io.sacn4j.monitor {
    requires transitive io.sacn4j;
    requires transitive io.sacn4j.tools;
    requires com.fasterxml.jackson.databind;
    requires io.javalin;
    requires io.prometheus.metrics.model;
    requires io.prometheus.writer.text;
    requires static transitive org.jspecify;

    exports io.sacn4j.monitor;

    opens io.sacn4j.monitor.compare to
            com.fasterxml.jackson.databind;
    opens io.sacn4j.monitor.feed to
            com.fasterxml.jackson.databind;
    opens io.sacn4j.monitor.levels to
            com.fasterxml.jackson.databind;
    opens io.sacn4j.monitor.state to
            com.fasterxml.jackson.databind;
    opens io.sacn4j.monitor.timeline to
            com.fasterxml.jackson.databind;
    opens io.sacn4j.monitor.transmit to
            com.fasterxml.jackson.databind;
}
