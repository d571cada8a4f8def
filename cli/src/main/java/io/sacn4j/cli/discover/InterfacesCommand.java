package io.sacn4j.cli.discover;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.Sacn;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.NetworkOptions;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.Table;
import io.sacn4j.cli.common.TextWidth;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists the machine's interfaces. */
@Command(
        name = "interfaces",
        header = "List this machine's interfaces, and which can carry sACN.",
        description = {
            "",
            "USED marks those that other commands multicast and listen on, given the same options. Nothing is sent."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  sacn interfaces", "  sacn interfaces --ip both --json"})
public final class InterfacesCommand extends SacnCommand {
    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private NetworkOptions network = new NetworkOptions();

    @Override
    protected int run(Context context) {
        Optional<String> chooser = chooser();
        // Left to the library, a fallback would be a warning that repeats the reason given below.
        Optional<String> fallback = chooser.isPresent() ? Optional.empty() : Backend.NATIVE.problem();
        Backend inUse = fallback.isPresent() ? Backend.NIO : network.backend().orElseGet(Backend::preferred);
        String backend = Words.code(inUse);
        String reason = chooser.map(name -> name + " asks for it")
                .or(() -> fallback)
                .orElse("it is the faster one and loads here");
        List<NetworkAdapter> adapters;
        List<InterfaceStatus> chosen;
        try (Sacn sacn = context.open(network.settings().backend(inUse).build())) {
            adapters = sacn.adapters().stream()
                    .sorted(Comparator.comparing(NetworkAdapter::index))
                    .toList();
            chosen = sacn.interfaces();
        }
        Set<String> used = chosen.stream()
                .filter(InterfaceStatus::isWorking)
                .map(InterfaceStatus::name)
                .collect(Collectors.toSet());
        if (json.isOn()) {
            JsonLines lines = new JsonLines(context.out());
            adapters.forEach(
                    adapter -> lines.write(out -> write(out, adapter, used.contains(adapter.name()), backend, reason)));
        } else {
            Table table = new Table("NAME", "USED", "IPV4 MULTICAST", "IPV6 MULTICAST", "ADDRESSES");
            adapters.forEach(adapter -> table.add(
                    adapter.name()
                            + (adapter.displayName().equals(adapter.name())
                                    ? ""
                                    : "  \"" + adapter.displayName() + "\""),
                    used.contains(adapter.name()) ? "yes" : "no",
                    verdict(adapter, Family.IPV4),
                    verdict(adapter, Family.IPV6),
                    String.join(" ", addresses(adapter))));
            table.lines(context.columns()).forEach(context.out()::line);
            TextWidth.wrap("Socket back end: " + backend + ", because " + reason, context.columns())
                    .forEach(context.out()::line);
        }
        NetworkOptions.warnOfBroken(context, chosen);
        if (used.isEmpty()) {
            throw CommandException.failure("no usable interface; connect a network and give it an address");
        }
        return 0;
    }

    /** Returns the setting that chose the back end, if any did. */
    private Optional<String> chooser() {
        if (network.backend().isPresent()) {
            return Optional.of("--backend");
        } else if (!System.getProperty("sacn4j.backend", "").isBlank()) {
            return Optional.of("the property sacn4j.backend");
        }
        return Optional.of("SACN4J_BACKEND")
                .filter(name ->
                        !Objects.requireNonNullElse(System.getenv(name), "").isBlank());
    }

    private static String verdict(NetworkAdapter adapter, Family family) {
        return adapter.multicastProblem(family).orElse(adapter.loopback() ? "this machine only" : "usable");
    }

    private static List<String> addresses(NetworkAdapter adapter) {
        return adapter.addresses().stream()
                .sorted(Comparator.comparing(NetworkAdapter.Address::family))
                .map(own -> Words.host(own.address()).replaceFirst("%.*", "") + "/" + own.prefixLength())
                .toList();
    }

    private static void write(JsonGenerator json, NetworkAdapter adapter, boolean used, String backend, String reason)
            throws IOException {
        json.writeStringField("name", adapter.name());
        json.writeStringField("displayName", adapter.displayName());
        json.writeNumberField("index", adapter.index());
        json.writeStringField("mac", adapter.hardwareAddress());
        JsonLines.writeStrings(json, "addresses", addresses(adapter).stream());
        json.writeBooleanField("up", adapter.up());
        json.writeBooleanField("loopback", adapter.loopback());
        json.writeBooleanField("used", used);
        for (Family family : List.of(Family.IPV4, Family.IPV6)) {
            Optional<String> problem = adapter.multicastProblem(family);
            json.writeObjectFieldStart(Words.code(family));
            json.writeBooleanField("usable", problem.isEmpty());
            json.writeStringField("problem", problem.orElse(null));
            json.writeEndObject();
        }
        json.writeStringField("backend", backend);
        json.writeStringField("backendReason", reason);
    }
}
