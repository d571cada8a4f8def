package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.DropReason;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiverFeatureTest extends OnVirtualNetwork {
    private final List<String> calls = new ArrayList<>();

    @Test
    void aProxyThatIgnoresItsOwnSourceDoesNotLatch() {
        Universe output = rig.source("Proxy").universe(1);
        Receiver input = rig.receiver(atOnce(1).ignoreOwnSources(true).build());
        input.onLevels(frame -> output.setLevels(frame.level(1)));
        Receiver plain = listen(1);
        Universe fader = desk.source("Desk").universe(1);
        fader.setLevels(200);
        advance(2000);
        fader.setLevels(10);
        advance(100);

        assertThat(output.level(1)).isEqualTo(10);
        assertThat(input.sources(1)).hasSize(1);
        assertThat(plain.sources(1)).hasSize(2);
        plain.close();
        advance(1000);
        assertThat(rig.statistics().dropped(DropReason.OWN_SOURCE)).isPositive();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRemovedListenerIsNotCalledAgain(boolean byDefaultMethods) {
        Receiver receiver = byDefaultMethods ? withDefaults(Receiver.class, listen(1)) : listen(1);
        SourceDetector detector =
                byDefaultMethods ? withDefaults(SourceDetector.class, rig.detector()) : rig.detector();
        List<Registration> registrations = List.of(
                receiver.addLevelsListener(frame -> calls.add("levels")),
                receiver.addPacketListener((source, packet) -> calls.add("packet")),
                receiver.addEventListener(event -> calls.add("event")),
                receiver.addSyncListener(address -> calls.add("sync")),
                receiver.addNoSourceListener(universe -> calls.add("no source")),
                detector.addUpdateListener(source -> calls.add("update")),
                detector.addExpiryListener(source -> calls.add("expiry")));
        playAndLeave();
        assertThat(calls).containsOnly("levels", "packet", "event", "sync", "no source", "update", "expiry");
        assertThat(receiver.frames(UniverseSet.of(1, 2))).containsOnlyKeys(1);

        calls.clear();
        registrations.forEach(Registration::close);
        receiver.addLevelsListener(frame -> calls.add("removed before its replay"))
                .close();
        playAndLeave();
        assertThat(calls).isEmpty();
    }

    @Test
    void noSourceComesOnceWhenTheLastHasLeftAndBeforeTheBlackout() {
        rig.receiver(atOnce(1, 2)
                        .lossDelay(Duration.ofSeconds(1))
                        .onLoss(OnLoss.BLACKOUT)
                        .build())
                .onEvent(event -> calls.add(event.getClass().getSimpleName()))
                .onNoSource(universe -> calls.add("no source on " + universe))
                .onLevels(frame -> calls.add("level " + frame.level(1)));
        inject(levels(CID, 0, 9));
        advance(100);
        inject(levels(OTHER_CID, 0, 9));
        advance(3000);
        assertThat(calls).containsExactly("SourceFound", "level 9", "SourceFound", "SourceLost", "SourceLost");
        calls.clear();
        advance(60_000);
        assertThat(calls).containsExactly("no source on 1", "level 0");
    }

    @Test
    void severalUniversesAreReadFromOneReleaseEvenInItsFirstCallback() {
        Receiver receiver = listen(1, 2, 3);
        List<List<Integer>> reads = new ArrayList<>();
        Source wall = synchronizedSource();
        wall.update(() -> List.of(1, 2).forEach(number -> wall.universe(number).setLevels(1)));
        advance(1000);
        receiver.onLevels(frame -> reads.add(receiver.frames(UniverseSet.range(1, 3)).values().stream()
                .map(each -> each.level(1))
                .toList()));
        advance(0);
        reads.clear();

        wall.update(
                () -> List.of(1, 2, 3).forEach(number -> wall.universe(number).setLevels(2)));
        advance(100);
        assertThat(reads).hasSize(3).containsOnly(List.of(2, 2, 2));
    }

    @Test
    void prioritiesAreCopiedAsASourceSendsThem() {
        Receiver receiver = rig.receiver(atOnce(1).footprint(2, 3).build());
        inject(levels(OTHER_CID, 0, 0, 150, 0).setStartCode(0xDD));
        inject(levels(CID, 0, 1, 1, 1).setPriority(0));
        inject(levels(OTHER_CID, 1, 1, 1, 1));
        Frame frame = receiver.frame(1).orElseThrow();
        byte[] target = {9, 9, 9, 9, 9};

        frame.copyPriorities(target, 1);
        assertThat(target).containsExactly(9, 150, 1, 0, 9);
        assertInvalid("do not fit", () -> frame.copyPriorities(target, 3));
    }

    @Test
    void aBoundAddressThatHearsNoMulticastIsReportedOnce() {
        Sacn bound = open(SacnSettings.builder().bind(rigHost.address()));
        bound.receiver(atOnce(1).unicastOnly(true).build());
        advance(0);
        assertThat(errors).isEmpty();
        bound.receiver(1);
        bound.detector();
        advance(0);
        assertThat(takeError(Code.INEFFECTIVE_SETTING)).hasMessageContaining("no multicast");
    }

    @Test
    void otherSettingsThatDoNothingAreReported() {
        open(SacnSettings.builder().bind(new InetSocketAddress(0))).receiver(1);
        advance(0);
        assertThat(takeError(Code.INEFFECTIVE_SETTING)).hasMessageContaining("port 0");

        open(SacnSettings.builder().bind(rigHost.address()).unicastOnly(true).ipVersions(IpVersions.IPV6))
                .receiver(1);
        advance(0);
        assertThat(takeError(Code.INEFFECTIVE_SETTING)).hasMessageContaining("only IPv4");

        rig.receiver(atOnce(1).maxSources(4).maxSourcesPerUniverse(8).build());
        advance(0);
        assertThat(takeError(Code.INEFFECTIVE_SETTING)).hasMessageContaining("maxSourcesPerUniverse(8)");
    }

    private Sacn open(SacnSettings.Builder settings) {
        Sacn engine = rigHost.open(settings.build());
        engine.onError(errors::add);
        return engine;
    }

    private Source synchronizedSource() {
        return desk.source(SourceSettings.builder("Wall")
                .universeDefaults(UniverseSettings.builder().syncAddress(900).build())
                .build());
    }

    private void playAndLeave() {
        try (Source source = synchronizedSource()) {
            source.universe(1).setLevels(1);
            advance(2000);
        }
        advance(25_000);
    }

    /** Returns what a user's own implementation of the interface would be, having only its abstract methods. */
    private static <T> T withDefaults(Class<T> type, T real) {
        InvocationHandler handler = (proxy, method, arguments) -> method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.invoke(real, arguments);
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
