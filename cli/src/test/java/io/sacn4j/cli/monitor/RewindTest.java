package io.sacn4j.cli.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sacn4j.Source;
import io.sacn4j.cli.Shell;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The monitor on a capture, against the commands that read the same file from its start. */
class RewindTest {
    private static final int END_MILLIS = 14_000;

    private final TreeMap<Integer, List<byte[]>> packets = new TreeMap<>();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"takeover", "loss", "termination", "sync", "per-address", "everything"})
    void theStateAtAnyTimeIsWhatSnapshotSaves(String scene) throws Exception {
        Path file = save(scene);
        try (Serving monitor = new Serving(file)) {
            List<String> times = new ArrayList<>(List.of("0", "0.7", "1.5", "14"));
            new Random(1).ints(8, 0, END_MILLIS).forEach(millis -> times.add(String.valueOf(millis / 1000.0)));
            for (JsonNode event : new ObjectMapper().readTree(monitor.get("api/events"))) {
                times.add(event.get("t").asText());
            }
            Set<String> looks = new HashSet<>();
            for (String at : times) {
                String look = new Shell()
                        .run("snapshot", "--from", file, "--at", at + "s")
                        .out();
                assertThat(monitor.get("api/look.csv?owned=true&at=" + at))
                        .as("at %s s", at)
                        .isEqualTo(look);
                assertThat(asRows(monitor.get("api/universes/1?at=" + at)))
                        .isEqualTo(
                                look.lines().filter(row -> row.startsWith("1,")).toList());
                looks.add(look);
            }
            assertThat(looks).hasSizeGreaterThan(4);
        }
    }

    @Test
    void theEventsAreListensAndTheReportIsTheDoctors() throws Exception {
        Path file = save("everything");
        try (Serving monitor = new Serving(file)) {
            List<JsonNode> served = new ArrayList<>();
            new ObjectMapper().readTree(monitor.get("api/events")).forEach(served::add);
            assertThat(comingsAndGoings(served))
                    .hasSizeGreaterThan(6)
                    .isEqualTo(comingsAndGoings(
                            new Shell().run("listen", "--json", "--from", file).json()));
            assertThat(monitor.get("api/report.html"))
                    .contains("Took slots 1-2", "Sync packets stopped")
                    .isEqualTo(new Shell()
                            .run("doctor", "--from", file, "--report", "-")
                            .out());
        }
    }

    @Test
    void aReportReplacesAFileOnlyWhenForced() throws IOException {
        Path file = save("takeover");
        Path report = Files.writeString(folder.resolve("report.html"), "old");
        Shell shell = new Shell();
        assertThat(shell.run("doctor", "--from", file, "--report", report).err())
                .contains("exists already", "--force");
        assertThat(shell.run("doctor", "--from", file, "--report", file, "--force")
                        .err())
                .contains("the capture that --from reads");
        assertThat(shell.run("doctor", "--report", folder.resolve("no/report.html"))
                        .err())
                .contains("folder does not exist")
                .doesNotContain("Listening");
        assertThat(shell.line("doctor --report - --json").status()).isEqualTo(2);
        assertThat(report).hasContent("old");

        Shell.Result forced = shell.run("doctor", "--from", file, "--report", report, "--force");
        assertThat(forced.out()).isEqualTo(shell.run("doctor", "--from", file).out());
        assertThat(Files.readString(report)).startsWith("<!DOCTYPE html>").endsWith("</html>\n");
    }

    @Test
    void theReportOfALargeLiveRigIsBounded() {
        Shell shell = new Shell();
        Source wall = shell.network.open().source("Wall");
        for (int universe = 1; universe <= 300; universe++) {
            wall.universe(universe)
                    .setLevels(new Random(universe).ints(512, 0, 256).toArray());
        }
        assertThat(shell.line("doctor -u 1-300 --duration 3s --report -").out())
                .contains("1 source on 300 universes", "Started sending", "<h3>Universe 24<", "276 more universes")
                .hasSizeLessThan(400_000);
    }

    private static List<String> comingsAndGoings(List<JsonNode> events) {
        return events.stream()
                .filter(event ->
                        Set.of("source", "lost").contains(event.get("event").asText()))
                .map(event -> event.get("t").asDouble() + event.toString().replaceFirst("^[^,]*", ""))
                .sorted()
                .toList();
    }

    private static List<String> asRows(String levelsJson) throws IOException {
        JsonNode json = new ObjectMapper().readTree(levelsJson);
        return IntStream.range(0, E131.SLOTS)
                .filter(slot -> json.path("owners").path(slot).asInt(-1) >= 0)
                .mapToObj(slot -> "1," + (slot + 1) + "," + json.get("levels").get(slot))
                .toList();
    }

    /** A desk runs throughout, and something else happens beside it. */
    private Path save(String scene) throws IOException {
        Predicate<String> has = part -> scene.equals(part) || scene.equals("everything");
        stream(1, 1, 0, END_MILLIS + 1, millis -> 100, packet -> packet);
        if (has.test("takeover")) {
            stream(2, 1, 10, END_MILLIS, millis -> millis == 2510 || millis > 12_000 ? 190 : 50, packet -> packet);
        }
        if (has.test("loss")) {
            stream(3, 1, 3000, 5000, millis -> 150, packet -> packet);
            stream(3, 2, 3000, 5000, millis -> 150, packet -> packet);
        }
        if (has.test("termination")) {
            stream(4, 1, 6000, 9000, millis -> 160, packet -> packet.setTerminated(packet.sequence() > 110));
        }
        if (has.test("sync")) {
            stream(5, 3, 20, END_MILLIS, millis -> 100, packet -> packet.setSyncAddress(9));
            for (int millis = 30; millis < 5000; millis += 200) {
                add(millis, PacketWriter.sync(new UUID(0, 5), 9, millis / 200));
            }
        }
        if (has.test("per-address")) {
            stream(
                    6,
                    1,
                    1000,
                    END_MILLIS,
                    millis -> 40,
                    packet -> packet.slot(1) % 8 == 0 && packet.slot(2) < 4
                            ? DataPacket.from(packet).setStartCode(0xDD).setSlots(0, 200)
                            : packet);
        }
        Path file = folder.resolve("show.pcapng.gz");
        InetSocketAddress host = new InetSocketAddress("10.0.0.5", E131.PORT);
        try (PcapngWriter writer = new PcapngWriter(new GZIPOutputStream(Files.newOutputStream(file)))) {
            for (Map.Entry<Integer, List<byte[]>> moment : packets.entrySet()) {
                for (byte[] bytes : moment.getValue()) {
                    writer.write(
                            (1_700_000_000_000L + moment.getKey()) * 1_000_000,
                            host,
                            host,
                            "eth0",
                            bytes,
                            0,
                            bytes.length);
                }
            }
        }
        return file;
    }

    /** Slot 1 differs in every frame and from desk to desk, and slot 2 counts seconds. */
    private void stream(
            int desk,
            int universe,
            int from,
            int to,
            IntUnaryOperator priority,
            Function<DataPacket, DataPacket> habit) {
        DataPacket packet = new DataPacket()
                .setCid(new UUID(0, desk))
                .setSourceName("Desk " + desk)
                .setUniverse(universe);
        for (int millis = from; millis < to; millis += 25) {
            packet.incrementSequence()
                    .setPriority(priority.applyAsInt(millis))
                    .setSlots((millis / 25 + 40 * desk) % 256, millis / 1000);
            add(millis, habit.apply(packet).toBytes());
        }
    }

    private void add(int millis, byte[] packet) {
        packets.computeIfAbsent(millis, first -> new ArrayList<>()).add(packet);
    }

    private static final class Serving implements AutoCloseable {
        private final Shell shell = new Shell();
        private final CompletableFuture<Shell.Result> running = new CompletableFuture<>();
        private final String url;

        Serving(Path file) throws InterruptedException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            new Thread(() -> running.complete(shell.runInto(out, "monitor", "--from", file, "--http", "0"))).start();
            while (!out.toString(UTF_8).endsWith("\n") && !running.isDone()) {
                Thread.sleep(10);
            }
            url = out.toString(UTF_8).substring("Monitor: ".length()).strip();
        }

        /** Gives nothing for a 404. */
        String get(String route) throws IOException {
            try (InputStream in = URI.create(url + route)
                    .toURL()
                    .openConnection(Proxy.NO_PROXY)
                    .getInputStream()) {
                return new String(in.readAllBytes(), UTF_8);
            } catch (FileNotFoundException none) {
                return "";
            }
        }

        @Override
        public void close() {
            shell.interrupt();
            assertThat(running.join().status()).isZero();
        }
    }
}
