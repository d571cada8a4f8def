package io.sacn4j.artnet;

import java.net.InetAddress;

/**
 * A sender was first heard on a port address, or has been silent there for 10 s.
 *
 * @param senders how many the port address has now
 */
public record ArtNetEvent(int portAddress, InetAddress sender, boolean lost, int senders) {}
