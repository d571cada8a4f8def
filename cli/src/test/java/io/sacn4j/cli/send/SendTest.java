package io.sacn4j.cli.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Shell;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SendTest {
    private final Shell shell = new Shell();
    private final List<SentDatagram> sent = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void tap() {
        shell.network.tap(sent::add);
    }

    @Test
    void aStillLookIsExactThenKeptAliveThenTerminated() {
        Shell.Result result =
                shell.line("send -u 258 --levels 255,128,1 --priority 150 --name Régie --preview --duration 2s --json");

        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("universe 258", "eth0", "0 unsent");
        assertThat(data()).extracting(SendTest::slots).allMatch(List.of(255, 128, 1)::equals);
        assertThat(data())
                .extracting(packet -> packet[112] & 0xFF)
                .containsExactly(128, 128, 128, 128, 128, 128, 192, 192, 192);
        assertThat(data().get(0)[108]).isEqualTo((byte) 150);
        assertThat(new String(data().get(0), 44, 6, UTF_8)).isEqualTo("Régie");
        assertThat(result.events("summary").get(0).get("sent").asInt()).isEqualTo(sent.size());
    }

    @Test
    void steadySendsAStillLookInEveryFrame() {
        shell.line("send -u 1-2 --levels 9 --steady --rate 40 --duration 1990ms");

        assertThat(data()).filteredOn(packet -> packet[112] == 0).hasSize(2 * 80);
        assertThat(data()).extracting(SendTest::slots).containsOnly(List.of(9));
    }

    @Test
    void padSendsAll512Slots() {
        shell.line("send --levels 9,8 --pad --duration 1s");

        assertThat(data()).isNotEmpty().allSatisfy(packet -> {
            assertThat(slots(packet)).hasSize(512).startsWith(9, 8);
            assertThat(slots(packet).subList(2, 512)).containsOnly(0);
        });
    }

    @Test
    void aSignalTerminatesTheStreams() {
        shell.network.tap(datagram -> shell.interrupt());
        assertThat(shell.line("send --levels 9").status()).isZero();
        assertThat(data()).extracting(packet -> (int) packet[112]).endsWith(0, 64, 64, 64);
    }

    @Test
    void destinationsTurnMulticastOffUnlessItIsAskedFor() {
        String to = Words.address(shell.network.addHost().address());
        shell.line("send --levels 9 --duration 1s --to " + to);
        assertThat(sent)
                .isNotEmpty()
                .allMatch(datagram -> Words.address(datagram.destination()).equals(to));

        shell.line("send --levels 9 --duration 1s --multicast --to " + to);
        assertThat(sent)
                .anyMatch(datagram -> datagram.destination().getAddress().isMulticastAddress());
    }

    @Test
    void deskSyntaxGivesLevelsAndPriorities() {
        shell.line("send --levels 1-3@50% --address-priorities 2@full --duration 1s");
        assertThat(data()).extracting(SendTest::slots).containsOnly(List.of(0, 128, 0), List.of(0, 200));
    }

    @Test
    void anEffectChangesEveryFrameAtTheRateAndEachIsSynchronised() {
        Shell.Result result =
                shell.line("send -u 1-2 --effect ramp --rate 20 --sync 900 --force-sync --duration 990ms --json");

        assertThat(result.events("summary").get(0).get("frames").asInt()).isEqualTo(20);
        assertThat(data().stream()
                        .filter(packet -> packet[112] == 32 && packet[114] == 2)
                        .map(SendTest::slots))
                .hasSize(20)
                .doesNotHaveDuplicates();
        assertThat(sent).filteredOn(datagram -> datagram.bytes().length == 49).hasSize(20);
    }

    @Test
    void aLookSendsItsUniversesOrThoseChosen() throws IOException {
        Path look = Files.writeString(folder.resolve("look.csv"), "universe,address,level\n3,2,7\n4,1,8\n");
        shell.run("send", "--look", look, "--duration", "1s");
        assertThat(data()).extracting(SendTest::slots).containsOnly(List.of(0, 7), List.of(8));

        sent.clear();
        shell.run("send", "--look", look, "-u", "4", "--duration", "1s");
        assertThat(data()).extracting(SendTest::slots).containsOnly(List.of(8));
        assertThat(shell.run("send", "--look", look, "-u", "5").err()).contains("no levels for universe 5", "3-4");
    }

    @Test
    void aMissingOrWrongLookIsNamed() throws IOException {
        Path look = folder.resolve("look.csv");
        assertThat(shell.run("send", "--look", look).err()).contains(look + ": no such file");
        Files.writeString(look, "universe,address,level\n1,1,300\n");
        Shell.Result result = shell.run("send", "--look", look);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains(look + ": line 2");
    }

    @Test
    void aCidFileKeepsTheCidAcrossRuns() throws IOException {
        Path file = folder.resolve("desk.cid");
        for (int run = 0; run < 2; run++) {
            Shell.Result result = shell.run("send", "--levels", "1", "--cid-file", file, "--duration", "1s", "--json");
            assertThat(result.events("ready").get(0).get("cid").asText())
                    .isEqualTo(Files.readString(file).strip());
        }
        assertThat(data())
                .extracting(packet -> Arrays.toString(Arrays.copyOfRange(packet, 22, 38)))
                .containsOnly(Arrays.toString(Arrays.copyOfRange(data().get(0), 22, 38)));
        assertThat(folder.toFile().list()).containsExactly("desk.cid");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aCidFileOpensHoweverItWasSaved(String encoding) throws IOException {
        String cid = "5c1f0a52-7d3e-4b8a-9c61-2f0e8d4b7a13";
        for (String form : List.of("%s", "\uFEFF%s\r\n", "\uFEFF\r\n\"%S\"\u00A0\r\n\r\n\032", "{%S}")) {
            byte[] content = form.formatted(cid).getBytes(encoding);
            Path file = Files.write(folder.resolve("desk.cid"), content);
            Shell.Result result = shell.run("send", "--levels", "1", "--cid-file", file, "--duration", "1s", "--json");

            assertThat(result.events("ready").get(0).get("cid").asText()).isEqualTo(cid);
            assertThat(file).hasBinaryContent(content);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"set --levels 1", "look.csv", "send 1 255", "replay show.pcap", "play look.csv"})
    void aSuggestedLineThatSendsSaysSo(String line) throws IOException {
        Path look = Files.writeString(folder.resolve("look.csv"), "universe,address,level\n1,1,9\n");
        Object[] words = Stream.of(line.split(" "))
                .map(word -> word.equals("look.csv") ? look : word)
                .toArray();

        assertThat(shell.run(words).err()).containsPattern("sacn (send|play) ").contains("real lights");
        assertThat(sent).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5c1f0a52-7d3e", "00000000-0000-0000-0000-000000000000"})
    void aDamagedCidFileIsAnErrorAndStays(String content) throws IOException {
        Path file = Files.writeString(folder.resolve("desk.cid"), content);
        Shell.Result result = shell.run("send", "--levels", "1", "--cid-file", file);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("desk.cid", "name a new file").doesNotContain("remove", "delete");
        assertThat(file).hasContent(content);
        assertThat(sent).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --levels 1 -u 64000 | 63999
            --levels 256 | 255
            --levels 1 --priority 201 | 200
            --levels 1 --address-priorities 201 | 200
            --levels 1 --name éééééééééééééééééééééééééééééééé | 63
            --levels 1 --sync 64000 | 63999
            --levels 1 --force-sync | --sync
            --levels 1 --rate 0 | 1000
            --levels 1 --ttl 256 | 255
            --levels 1 --pace 1s | pacing
            --levels 1 --keep-alive 3s | 2000
            --levels 1 --duration 4 | 4s
            --levels 1 --to 239.255.0.1 | multicast
            --levels 1 --effect ramp | only one
            --effect strobe | rainbow
            -u 1 | --levels
            """)
    void aBadArgumentIsAUsageErrorBeforeAnyPacket(String arguments, String hint) {
        Shell.Result result = shell.line("send " + arguments);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(hint).doesNotContain("Exception");
        assertThat(sent).isEmpty();
    }

    @Test
    void anUnknownInterfaceIsAFailureThatListsTheUsableOnes() {
        Shell.Result result = shell.line("send --levels 1 --interface eth9");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("eth9", "eth0");
    }

    @Test
    void aTerminalGetsAStatusLine() {
        shell.terminals = new Terminals(false, false, true, false, UTF_8);
        assertThat(shell.line("send --effect sine --duration 3s").err()).contains("2.0 s  44 frames a second");
    }

    /** Returns the data packets, known by their root vector. */
    private List<byte[]> data() {
        return sent.stream()
                .map(SentDatagram::bytes)
                .filter(packet -> packet[21] == 4)
                .toList();
    }

    private static List<Integer> slots(byte[] packet) {
        return IntStream.range(126, packet.length)
                .mapToObj(i -> packet[i] & 0xFF)
                .toList();
    }
}
