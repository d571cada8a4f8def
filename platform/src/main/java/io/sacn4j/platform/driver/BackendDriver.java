package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.AddressInfo;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LinkWatch;
import io.sacn4j.platform.socket.LookupHints;
import io.sacn4j.platform.socket.NetException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One back end. */
public interface BackendDriver {
    DatagramDriver openDatagram(Family family) throws NetException;

    StreamDriver openStream(Family family) throws NetException;

    SelectorDriver openSelector() throws NetException;

    LinkWatch watchLinks();

    List<AddressInfo> lookup(@Nullable String host, @Nullable String service, LookupHints hints) throws NetException;
}
