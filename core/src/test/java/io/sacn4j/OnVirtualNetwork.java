package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;

/** A desk and a rig on two hosts, with every datagram and every error recorded. */
public abstract class OnVirtualNetwork {
    protected static final UUID CID = new UUID(1, 1);
    protected static final UUID OTHER_CID = new UUID(2, 2);

    protected final VirtualNetwork network = new VirtualNetwork();
    protected final VirtualHost deskHost = network.addHost();
    protected final VirtualHost rigHost = network.addHost();
    protected final Sacn desk = deskHost.open();
    protected final Sacn rig = rigHost.open();
    protected final List<SentDatagram> sent = new ArrayList<>();
    protected final List<SacnException> errors = new ArrayList<>();

    protected OnVirtualNetwork() {
        network.tap(sent::add);
        desk.onError(errors::add);
        rig.onError(errors::add);
    }

    @AfterEach
    void everyErrorWasExpected() {
        assertThat(errors).isEmpty();
    }

    protected void advance(long millis) {
        network.advance(Duration.ofMillis(millis));
    }

    /** Lets changes go out and their repeats end, and forgets what was sent. */
    protected void settle() {
        advance(150);
        sent.clear();
    }

    /** Returns the one error so far, and forgets it. */
    protected SacnException takeError(Code code) {
        assertThat(errors).extracting(SacnException::code).containsExactly(code);
        return errors.remove(0);
    }

    protected List<SentDatagram> datagrams(Packet.Kind kind) {
        return sent.stream()
                .filter(datagram -> datagram.packet().kind() == kind)
                .toList();
    }

    protected List<Packet> packets(Packet.Kind kind) {
        return datagrams(kind).stream().map(SentDatagram::packet).toList();
    }

    protected List<Packet> data() {
        return packets(Packet.Kind.DATA);
    }

    protected List<Packet> data(Predicate<SentDatagram> which) {
        return datagrams(Packet.Kind.DATA).stream()
                .filter(which)
                .map(SentDatagram::packet)
                .toList();
    }

    protected List<Packet> dataTo(InetSocketAddress destination) {
        return data(datagram -> datagram.destination().equals(destination));
    }

    protected List<Packet> dataOf(int universe) {
        return data(datagram -> datagram.packet().universe() == universe);
    }

    protected Receiver listen(int... universes) {
        return rig.receiver(atOnce(universes).build());
    }

    /** Puts a packet on the network from the desk's host, and delivers it. */
    protected void inject(Packet packet) {
        deskHost.send(packet.toBytes(), rigHost.address());
        advance(0);
    }

    protected static DataPacket levels(UUID cid, int sequence, int... levels) {
        return new DataPacket().setCid(cid).setSequence(sequence).setSlots(levels);
    }

    protected static ReceiverSettings.Builder atOnce(int... universes) {
        return ReceiverSettings.builder(universes).sampling(Duration.ZERO);
    }

    protected static InetSocketAddress group(int universe) {
        return new InetSocketAddress(MulticastGroups.ipv4(universe), E131.PORT);
    }

    protected static int level(Receiver receiver, int universe) {
        return receiver.frame(universe).orElseThrow().level(1);
    }

    protected static void onAnotherThread(Runnable calls) {
        assertThat(CompletableFuture.runAsync(calls, task -> new Thread(task).start()))
                .succeedsWithin(Duration.ofSeconds(30));
    }

    protected static void assertTerminated(List<Packet> packets) {
        assertThat(packets).extracting(Packet::isTerminated).containsExactly(true, true, true);
    }

    protected static void assertRefused(Code code, String text, ThrowingCallable call) {
        assertThatThrownBy(call)
                .hasMessageContaining(text)
                .isInstanceOfSatisfying(
                        SacnException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }

    protected static void assertInvalid(String text, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(text);
    }
}
