package io.sacn4j.cli.discover;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sacn4j.InterfaceStatus;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetNode;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.cli.common.ArtNetOptions;
import io.sacn4j.cli.common.CaptureFile;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.ProgressBar;
import io.sacn4j.cli.common.Table;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.FrameKind;
import io.sacn4j.tools.report.CaptureContents;
import io.sacn4j.tools.words.FirewallAdvice;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code discover --artnet}: lists the nodes that answer a poll, or whose replies a capture holds. */
final class ArtNetDiscovery {
    /** Two polls, and the second that a node may take to answer. */
    private static final Duration DURATION = Duration.ofSeconds(4);

    private final Context context;
    private final InputOptions from;
    private final ArtNetOptions options;
    private List<ArtNetNode> nodes = List.of();
    private long nanos;
    private String lack = "";

    ArtNetDiscovery(Context context, InputOptions from, ArtNetOptions options) {
        this.context = context;
        this.from = from;
        this.options = options;
    }

    void run(boolean json) {
        from.refuseLiveOptionsWithCapture();
        try {
            from.file().ifPresentOrElse(this::read, this::poll);
        } finally {
            // A damaged capture still gives what came before the damage.
            print(json);
        }
        if (nodes.isEmpty()) {
            context.messages()
                    .info(
                            from.file().isPresent()
                                    ? "The capture " + lack + "."
                                    : "No Art-Net node answered. Nodes often come set to 2.x.x.x or 10.x.x.x, and this machine needs an"
                                            + " address in their subnet. "
                                            + FirewallAdvice.allow("Art-Net", ArtNet.PORT));
        }
    }

    private void poll() {
        ArtNetSettings.Builder settings = options.settings().name("sacn4j discover");
        if (from.isUnicast() && settings.build().destinations().isEmpty()) {
            throw CommandException.usage("a poll is broadcast; with --unicast, name each node with --artnet-to");
        }
        if (!options.hasBind()) {
            settings.bind(new InetSocketAddress(from.capturedAddress().getAddress(), ArtNet.PORT));
        }
        SacnSettings.Builder engine = SacnSettings.builder().interfaces(from.interfaces());
        from.backend().ifPresent(engine::backend);
        Duration duration = from.duration().orElse(DURATION);
        try (Sacn sacn = context.open(engine.build());
                ArtNet artNet = open(sacn, settings.build());
                ProgressBar progress = new ProgressBar(context, "Polling")) {
            context.messages().info("Polling for Art-Net nodes from " + Words.address(artNet.localAddress()) + ".");
            Clock clock = sacn.clock();
            long start = clock.nanoTime();
            artNet.startPolling();
            context.stop()
                    .await(
                            clock,
                            Optional.of(duration),
                            Input.TICK,
                            () -> progress.update(
                                    clock.nanoTime() - start,
                                    duration.toNanos(),
                                    () -> Words.count(artNet.nodes().size(), "node")));
            nanos = clock.nanoTime() - start;
            nodes = artNet.nodes();
        }
    }

    /** A search that is over in seconds does not wait for an interface. */
    private ArtNet open(Sacn sacn, ArtNetSettings settings) {
        List<InterfaceStatus> chosen = from.interfaces().isEmpty() ? List.of() : sacn.interfaces();
        if (!chosen.isEmpty() && chosen.stream().allMatch(one -> one.problem().isPresent())) {
            throw CommandException.failure(chosen.stream().map(Object::toString).collect(Collectors.joining("; ")));
        }
        return ArtNet.open(sacn, settings);
    }

    /** The clock stands still, so no node is forgotten. */
    private void read(Path file) {
        long limitNanos = from.duration().map(Duration::toNanos).orElse(Long.MAX_VALUE);
        ArtNet artNet = ArtNet.manual(ArtNetSettings.builder().build(), () -> 0, (datagram, to) -> {});
        CaptureFile capture = CaptureFile.open(context, file);
        try (capture) {
            for (CaptureReader reader = capture.reader(); reader.next() && reader.elapsedNanos() <= limitNanos; ) {
                nanos = reader.elapsedNanos();
                if (reader.kind() == FrameKind.UDP && !reader.isIpv6() && reader.destinationPort() == ArtNet.PORT) {
                    int start = reader.payloadOffset();
                    artNet.handle(
                            Arrays.copyOfRange(reader.payload(), start, start + reader.payloadLength()),
                            reader.source());
                    artNet.process();
                }
            }
        } catch (CaptureFile.StoppedException e) {
            CaptureFile.warnOfStop(context, nanos);
        } catch (IOException e) {
            throw capture.failure(e);
        } finally {
            nodes = artNet.nodes();
            lack = CaptureContents.lacks(capture.reader(), "Art-Net poll replies");
        }
    }

    private void print(boolean json) {
        JsonLines lines = new JsonLines(context.out());
        Table table = new Table("NAME", "ADDRESS", "RECEIVES", "SENDS", "DESCRIPTION");
        Comparator<ArtNetNode> byAddress =
                Comparator.comparing(node -> node.address().getAddress().getAddress(), Arrays::compareUnsigned);
        for (ArtNetNode node : nodes.stream().sorted(byAddress).toList()) {
            if (json) {
                lines.event(nanos, "node", out -> write(out, node));
            }
            table.add(
                    node.shortName(),
                    Words.host(node.address().getAddress()),
                    text(node.receives()),
                    text(node.sends()),
                    node.longName());
        }
        if (!json && !nodes.isEmpty()) {
            table.lines(context.columns()).forEach(context.out()::line);
        }
    }

    private static void write(JsonGenerator json, ArtNetNode node) throws IOException {
        json.writeStringField("name", node.shortName());
        json.writeStringField("longName", node.longName());
        JsonLines.writeAddress(json, node.address());
        json.writeNumberField("oem", node.oemCode());
        JsonLines.writeNumbers(json, "receives", node.receives().stream().mapToInt(Integer::intValue));
        JsonLines.writeNumbers(json, "sends", node.sends().stream().mapToInt(Integer::intValue));
    }

    private static String text(List<Integer> portAddresses) {
        BitSet ports = new BitSet();
        portAddresses.forEach(ports::set);
        return ports.isEmpty() ? "none" : Words.portAddresses(ports);
    }
}
