package io.sacn4j.internal.loop;

import io.sacn4j.SacnSettings;
import io.sacn4j.internal.spi.Network;

/** What every part of one engine uses. */
public record Services(SacnSettings settings, Network network, Timeline time, Problems problems) {
    public boolean isThreaded() {
        return !settings.manual() && !network.isDriven();
    }
}
