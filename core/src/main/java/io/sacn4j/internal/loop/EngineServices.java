package io.sacn4j.internal.loop;

import io.sacn4j.SacnSettings;
import io.sacn4j.internal.spi.Network;

/** What every part of one engine uses. */
public record EngineServices(
        SacnSettings settings, Network network, EngineClock time, ProblemQueue problems, OwnCids ownCids) {
    public boolean isThreaded() {
        return !settings.manual() && !network.isDriven();
    }
}
