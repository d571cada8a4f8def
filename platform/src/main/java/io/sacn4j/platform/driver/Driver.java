package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LinkWatch;
import io.sacn4j.platform.socket.NetException;

/** One back end. */
public interface Driver {
    DatagramDriver openDatagram(Family family) throws NetException;

    StreamDriver openStream(Family family) throws NetException;

    SelectorDriver openSelector() throws NetException;

    LinkWatch watchLinks();
}
