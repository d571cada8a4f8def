package io.sacn4j.fuzz;

import static io.sacn4j.fuzz.CaptureSeeds.gzip;
import static io.sacn4j.fuzz.CaptureSeeds.hex;
import static io.sacn4j.fuzz.CaptureSeeds.ipv4;
import static io.sacn4j.fuzz.CaptureSeeds.join;
import static io.sacn4j.fuzz.CaptureSeeds.pcap;
import static io.sacn4j.fuzz.CaptureSeeds.udp;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.IpVersions;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureFormatException;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.CapturedDatagrams;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.look.LookCsv;
import io.sacn4j.tools.look.LookFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that break a target's properties unless a parser takes special care, each with its right result. */
class FindingsTest {
    private static final byte[] LEVELS = ipv4(0, udp(Script.data(1, 1, 0, 4)));

    @Test
    void aBadUniverseListIsQuotedShortAndWithoutControlCharacters() {
        assertThatThrownBy(() -> UniverseSet.parse("1-1-\t\0\0337\u202e"))
                .hasMessageStartingWith("\"1-1-???7?\" is not");
        assertThatThrownBy(() -> UniverseSet.parse("x".repeat(5000)))
                .hasMessageStartingWith('"' + "x".repeat(40) + "...\" is not");
    }

    @ParameterizedTest
    @ValueSource(strings = {"12¹", "10²", "1₂", "1①", "⒈5%"})
    void aFootnoteMarkOrAnExponentIsNotADigit(String level) {
        assertThatThrownBy(() -> look("1,1," + level))
                .isInstanceOf(LookFormatException.class)
                .hasMessageContaining("line 2: level '" + level + "' is not a number");
    }

    @Test
    void fullWidthDigitsAndWideSpacesAreRead() throws IOException {
        assertThat(look("１\u202f２３４,\u3000５,５０\u00a0％"))
                .isEqualTo(Look.builder().set(1234, 5, 128).build());
    }

    @Test
    void aCellOfAMillionAccentsIsRefused() {
        assertThatThrownBy(() -> look("1,1,a" + "\u0301\u0316".repeat(500_000)))
                .isInstanceOf(LookFormatException.class)
                .hasMessageContaining("is not a number");
    }

    @Test
    void linesThatEachBeginAHugeRowAreNoHeader() {
        byte[] file = ("x\",\"\n".repeat(99) + "x\"" + ",".repeat(64_000)).getBytes(UTF_8);
        assertThatThrownBy(() -> LookCsv.read(new ByteArrayInputStream(file)))
                .isInstanceOf(LookFormatException.class)
                .hasMessageStartingWith("no header");
    }

    @Test
    void aCaptureIsFoundBehindAnyNumberOfEmptyGzipFiles() throws IOException {
        byte[] empties = join(Collections.nCopies(50_000, gzip(new byte[0])).toArray(byte[][]::new));
        try (CaptureReader reader = open(join(empties, gzip(pcap(101, LEVELS))))) {
            assertThat(reader.next()).isTrue();
            assertThat(reader.payloadLength()).isEqualTo(130);
            assertThat(reader.next()).isFalse();
            assertThat(reader.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ff000002", "ffffffff", "7fffffff"})
    void anImpossibleInterfaceIndexCountsAsZero(String index) throws IOException {
        try (CaptureReader reader = open(pcap(276, join(hex("08000000" + index), new byte[12], LEVELS)))) {
            CapturedDatagrams datagrams = new CapturedDatagrams(reader, E131.PORT, IpVersions.BOTH);
            assertThat(datagrams.next()).isTrue();
            assertThat(reader.interfaceId()).isZero();
            assertThat(datagrams.interfaceIndex()).isOne();
        }
    }

    @Test
    void timeRunsToTheLastGoodFrameOfADamagedCapture() throws IOException {
        byte[] other = {1};
        byte[] file = join(pcap(101, LEVELS, other, other, other), hex("ff".repeat(16)));
        try (CaptureEngine engine = new CaptureEngine(open(file), E131.PORT, IpVersions.BOTH)) {
            List<LossReason> losses = new ArrayList<>();
            engine.sacn().receiver(1).onEvent(ReceiverEvent.SourceLost.class, lost -> losses.add(lost.reason()));
            assertThat(engine.runUntil(Duration.ofSeconds(1))).isTrue();
            assertThatThrownBy(engine::run).isInstanceOf(CaptureFormatException.class);
            assertThat(engine.sacn().clock().nanoTime()).isEqualTo(3_000_000_000L);
            assertThat(losses).containsExactly(LossReason.TIMEOUT);
        }
    }

    @Test
    void decadesOfSilenceAreSkippedInOneStep() throws IOException {
        byte[] file = join(pcap(101, LEVELS), hex("e8030070" + "00000000" + "01000000" + "01000000" + "01"));
        try (CaptureEngine engine = new CaptureEngine(open(file), E131.PORT, IpVersions.BOTH)) {
            engine.sacn().receiver(1);
            engine.sacn().detector();
            engine.sacn().adapters();
            engine.run();
            assertThat(engine.sacn().clock().nanoTime()).isEqualTo(0x70000000L * 1_000_000_000);
        }
    }

    private static Look look(String row) throws IOException {
        return LookCsv.read(new ByteArrayInputStream(("universe,address,level\n" + row).getBytes(UTF_8)));
    }

    private static CaptureReader open(byte[] file) throws IOException {
        return CaptureReader.open(new ByteArrayInputStream(file));
    }
}
