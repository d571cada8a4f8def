package io.sacn4j.tools.replay;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualNetwork;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A virtual network with a player's engine, and a dimmer that blacks out whenever it is left without a source. */
final class Stage {
    final VirtualNetwork network = new VirtualNetwork();
    final Sacn sacn = network.open();
    final List<SentDatagram> sent = new ArrayList<>();

    /** The dimmer's first slot at each change, as "millis:level". */
    final List<String> shown = new ArrayList<>();

    final List<String> losses = new ArrayList<>();
    final Sacn dimmer = network.open();

    Stage() {
        network.tap(sent::add);
        Receiver receiver = dimmer.receiver(ReceiverSettings.builder(UniverseSet.range(1, 4))
                .sampling(Duration.ZERO)
                .onLoss(OnLoss.BLACKOUT)
                .build());
        receiver.onLevels(frame -> shown.add(millis() + ":" + frame.level(1)))
                .onEvent(ReceiverEvent.SourceLost.class, lost -> losses.add(millis() + ":" + lost.reason()))
                .onEvent(ReceiverEvent.SyncLost.class, lost -> losses.add("sync"))
                .onEvent(ReceiverEvent.AddressPrioritiesLost.class, lost -> losses.add("priorities"));
    }

    Player play(Path file, PlayerSettings.Builder settings) throws IOException, InterruptedException {
        Player player = Player.load(file, settings.build());
        player.play(sacn);
        network.advance(Duration.ofMillis(200));
        return player;
    }

    long millis() {
        return network.clock().elapsed().toMillis();
    }

    List<Packet> packets(Predicate<Packet> test) {
        return sent.stream().map(SentDatagram::packet).filter(test).toList();
    }

    /** The level packets that were sent, as "millis:first level". */
    List<String> levels() {
        return sent.stream()
                .filter(datagram -> isLevels(datagram.packet()))
                .map(datagram ->
                        datagram.time().toMillis() + ":" + datagram.packet().slot(1))
                .toList();
    }

    static boolean isLevels(Packet packet) {
        return StatePacketKind.of(packet) == StatePacketKind.LEVELS
                && packet.kind() == Packet.Kind.DATA
                && !packet.isTerminated();
    }
}
