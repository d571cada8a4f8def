package io.sacn4j.osgi.guest;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Universe;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.protocol.Frame;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A user's bundle. It sends to itself on loopback, and tells what arrived and by which back end. */
public final class Guest implements Callable<String> {
    @Override
    public String call() throws Exception {
        SacnSettings loopback = SacnSettings.builder()
                .unicastOnly(true)
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .build();
        try (Sacn sacn = Sacn.open(loopback)) {
            CompletableFuture<Frame> first = new CompletableFuture<>();
            sacn.receiver(1).onLevels(frame -> first.complete(frame.copy()));
            Universe universe = sacn.source("Guest").universe(1);
            universe.addDestination(sacn.localAddress().orElseThrow());
            universe.setLevels(255, 128);
            Frame frame = first.get(30, TimeUnit.SECONDS);
            return frame.level(1) + " " + frame.level(2) + " " + Backend.preferred();
        }
    }
}
