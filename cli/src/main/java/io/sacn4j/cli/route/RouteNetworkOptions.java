package io.sacn4j.cli.route;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.NetworkOptions;
import io.sacn4j.cli.common.SendOptions;
import io.sacn4j.cli.common.SocketOptions;
import io.sacn4j.cli.common.StuckSequenceOption;
import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.RouteStatus;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the router hears and sends. One engine does both, so that it knows its own packets. */
final class RouteNetworkOptions {
    @Option(
            names = "--out-interface",
            paramLabel = "NAME|ADDRESS",
            order = 900,
            description = "Send only on this interface. Repeatable. Default: every usable one.")
    private List<String> outInterfaces = new ArrayList<>();

    @Mixin
    private SocketOptions input = new SocketOptions();

    @Mixin
    private StuckSequenceOption stuckSequences = new StuckSequenceOption();

    @Mixin
    private SendOptions output = new SendOptions();

    /** The engine has every interface. The receiver and the source each choose their own among them. */
    SacnSettings engineSettings() {
        return input.engineSettings(output.network())
                .interfaces(List.of())
                .unicastOnly(input.isUnicast() && !output.isMulticast())
                .build();
    }

    void applyTo(ReceiverSettings.Builder settings) {
        settings.unicastOnly(input.isUnicast())
                .interfaces(input.interfaces(output.network()))
                .stuckSequences(stuckSequences.isOn());
    }

    /** {@code --bind} is sACN's alone, so the interface that it stands for does not hold for Art-Net. */
    ArtNetSettings.Builder applyTo(ArtNetSettings.Builder settings) {
        return settings.inputInterfaces(output.network().interfaces()).outputInterfaces(outInterfaces);
    }

    SourceSettings.Builder sourceSettings(String name) {
        return output.sourceSettings(name)
                .universeDefaults(
                        output.universeSettings().interfaces(outInterfaces).build());
    }

    /** Says where each side is, in phrases such as {@code sACN in on eth0 (IPv4)}. */
    List<String> describe(Context context, Sacn sacn, Router router) {
        List<String> sides = new ArrayList<>();
        router.receiver()
                .ifPresent(receiver -> sides.add(
                        input.isUnicast()
                                ? "sACN in by unicast at "
                                        + Words.address(sacn.localAddress().orElseThrow())
                                : "sACN in on " + NetworkOptions.describe(context, receiver.interfaces())));
        List<RouteMap> toSacn = router.status().stream()
                .map(RouteStatus::map)
                .filter(map -> !map.to().artNet())
                .toList();
        // At the start, the outputs without a host of their own are all on the first source.
        toSacn.stream()
                .filter(map -> map.destination().isEmpty())
                .findFirst()
                .ifPresent(map -> sides.add("sACN out "
                        + output.describe(
                                context,
                                () -> router.source()
                                        .orElseThrow()
                                        .universe(map.to().universe())
                                        .interfaces())));
        if (toSacn.stream().anyMatch(map -> map.destination().isPresent())) {
            sides.add("sACN out to the hosts that maps name");
        }
        return sides;
    }
}
