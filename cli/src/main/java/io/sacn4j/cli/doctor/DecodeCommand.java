package io.sacn4j.cli.doctor;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.stream.SequenceCheck;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sacn decode}. */
@Command(
        name = "decode",
        header = "Print each packet, and why a receiver would reject it.",
        description = "%nReads the network until stopped, or a capture to its end.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn decode -u 7 --slots",
            "  sacn decode --from show.pcapng --rejected",
            "  sacn decode --from show.pcapng --json"
        })
public final class DecodeCommand extends SacnCommand {
    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Option(names = "--slots", order = 3, description = "Print the slots too, and the bytes of a malformed datagram.")
    private boolean slots;

    @Option(names = "--rejected", order = 4, description = "Print only what is rejected or has an anomaly.")
    private boolean onlyRejected;

    @Mixin
    private InputOptions options = new InputOptions();

    private final PacketParser parser = new PacketParser();
    private final SequenceCheck order = new SequenceCheck(false);
    private final BitSet syncAddresses = new BitSet();
    private @Nullable UniverseSet chosen;
    private long decoded;
    private long rejected;

    @Override
    protected int run(Context context) {
        chosen = universes.get().orElse(null);
        Consumer<Decoded> printer = json.isOn()
                ? new PacketJson(context.out(), slots)
                : new PacketTable(context.out(), slots, context.columns());
        Input input = options.open(context);
        try (input) {
            if (input.isLive()) {
                input.receiver(universes.get());
                input.detector();
            } else {
                input.receiver(Optional.of(UniverseSet.of()));
            }
            input.ready();
            input.sacn().onDatagram(datagram -> decode(datagram, input, printer));
            input.run();
        }
        if (!context.out().isClosed()) {
            summarise(context, input);
        }
        return 0;
    }

    private void decode(Datagram datagram, Input input, Consumer<Decoded> printer) {
        long nanos = input.elapsedNanos();
        DropReason rejection = parser.parse(datagram.bytes(), datagram.length());
        Packet packet = rejection == null ? parser.packet() : null;
        if (packet != null) {
            if (!isChosen(packet)) {
                return;
            }
            rejection = order.check(packet, datagram, nanos);
        }
        decoded++;
        rejected += rejection == null ? 0 : 1;
        if (!onlyRejected
                || rejection != null
                || (packet != null && !packet.anomalies().isEmpty())) {
            long frame = input.capture()
                    .map(capture -> capture.reader().frameNumber())
                    .orElse(0L);
            printer.accept(new Decoded(nanos, frame, datagram, packet, rejection));
        }
    }

    /** With the chosen universes' data go the sync packets that it waits for and the pages that list it. */
    private boolean isChosen(Packet packet) {
        if (chosen == null) {
            return true;
        }
        if (packet.kind() == Packet.Kind.DATA && chosen.contains(packet.universe())) {
            syncAddresses.set(packet.syncAddress());
            return true;
        }
        return packet.kind() == Packet.Kind.SYNC
                ? chosen.contains(packet.syncAddress()) || syncAddresses.get(packet.syncAddress())
                : packet.listedUniverses().stream().anyMatch(chosen::contains);
    }

    private void summarise(Context context, Input input) {
        if (context.out().skipped() > 0) {
            context.messages()
                    .warn("the output lacks " + Words.count(context.out().skipped(), "line"));
        }
        long dropped = input.sacn().statistics().kernelDrops().orElse(0);
        if (dropped > 0) {
            context.messages()
                    .warn("this machine dropped at least " + Words.count(dropped, "datagram")
                            + " while printing; choose fewer universes, or use 'sacn record' and decode the file");
        }
        if (decoded == 0) {
            input.reportNone("sACN", "No packets; 'sacn doctor' with the same options says what to check.");
        } else {
            context.messages().info(Words.count(decoded, "datagram") + ", " + Words.number(rejected) + " rejected.");
        }
    }
}
