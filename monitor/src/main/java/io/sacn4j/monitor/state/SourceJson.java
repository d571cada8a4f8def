package io.sacn4j.monitor.state;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.words.Words;
import java.util.UUID;

/** A source as the JSON routes give it. The name is as it was sent. */
public record SourceJson(UUID cid, String name, String address, int port, int priority) {
    static SourceJson of(RemoteSource source) {
        return new SourceJson(
                source.cid(),
                source.name(),
                Words.host(source.address().getAddress()),
                source.address().getPort(),
                source.priority());
    }
}
