package io.sacn4j.lab;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceDetector;
import io.sacn4j.artnet.ArtNet;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One engine, used through the public API alone. The arguments are the engine's settings. Each {@link Request} on
 * standard input gets one line of tab-separated {@code key=value} fields in reply.
 */
public final class Probe {
    private final SacnSettings settings;
    private final Sacn sacn;
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final Map<String, Desk> desks = new HashMap<>();
    private final Map<String, Stage> stages = new HashMap<>();
    private final boolean speaksArtNet;
    private final Map<String, ArtNetDesk> artNetDesks = new HashMap<>();
    private final Map<String, ArtNetStage> artNetStages = new HashMap<>();
    private @Nullable ArtNet controller;
    private @Nullable SourceDetector detector;

    private Probe(Request request) {
        SacnSettings.Builder builder = SacnSettings.builder()
                .ipVersions(IpVersions.valueOf(request.text("ip", "IPV4")))
                .interfaces(request.list("interfaces"));
        if (request.fields().containsKey("buffer")) {
            builder.receiveBufferBytes(request.number("buffer", 0));
        }
        speaksArtNet = request.text("protocol", "sacn").equals("artnet");
        settings = builder.build();
        sacn = Sacn.open(settings);
        sacn.onError(error -> errors.add(describe(error)));
    }

    /** Serves requests until standard input ends. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Probe probe = new Probe(Request.parse("open " + String.join(" ", arguments)));
        try (Sacn closing = probe.sacn;
                BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                System.out.println(probe.answer(Request.parse(line)).entrySet().stream()
                        .map(field -> field.getKey() + "=" + field.getValue())
                        .collect(Collectors.joining("\t")));
            }
        }
    }

    private Map<String, ?> answer(Request request) throws IOException, InterruptedException {
        String name = request.text("name", "");
        try {
            Map<String, ?> reply = speaksArtNet ? answerForArtNet(request, name) : null;
            return reply != null
                    ? reply
                    : switch (request.verb()) {
                        case "engine" -> engineStatus();
                        case "desk" -> desk(name).status();
                        case "stage" -> stage(name).status(request.number("look", 0));
                        case "levels" -> Map.of("levels", stage(name).levels(request.number("universe", 1)));
                        case "discovered" -> discovered();
                        case "resources" -> Resources.measure();
                        case "cycles" -> Map.of("heard", Cycles.run(settings, request.number("count", 0)));
                        default -> {
                            act(request, name);
                            yield Map.of("done", request.verb());
                        }
                    };
        } catch (SacnException refusal) {
            return Map.of("refused", describe(refusal));
        }
    }

    /** Returns null for a request that is the same for both protocols. */
    private @Nullable Map<String, ?> answerForArtNet(Request request, String name) {
        switch (request.verb()) {
            case "desk" -> {
                return Objects.requireNonNull(artNetDesks.get(name), name).status();
            }
            case "stage" -> {
                return Objects.requireNonNull(artNetStages.get(name), name).status(request.number("look", 0));
            }
            case "send" -> {
                controller = controller == null ? ArtNet.open(sacn) : controller;
                artNetDesks.put(name, new ArtNetDesk(sacn, controller, request));
            }
            case "listen" -> artNetStages.put(name, new ArtNetStage(sacn, request));
            case "mark" ->
                Objects.requireNonNull(artNetStages.get(name), name).tally.mark();
            default -> {
                return null;
            }
        }
        return Map.of("done", request.verb());
    }

    private void act(Request request, String name) throws InterruptedException {
        switch (request.verb()) {
            case "send" -> desks.put(name, new Desk(sacn, name, request));
            case "show" -> desk(name).show(request.number("look", 0));
            case "stop" -> desk(name).stop();
            case "listen" -> stages.put(name, new Stage(sacn, request));
            case "mark" -> stage(name).tally.mark();
            case "leave" -> stage(name).close();
            case "detect" -> detector = sacn.detector();
            case "reset" -> sacn.resetNetworking();
            case "forget" -> errors.clear();
            case "close" -> sacn.close();
            default -> throw new IllegalArgumentException("unknown request " + request.verb());
        }
    }

    private Map<String, ?> engineStatus() {
        ReceiveStatistics counts = sacn.statistics();
        return Map.of(
                "received", counts.received(),
                "kernel_drops", counts.kernelDrops().orElse(-1),
                "errors", String.join("|", errors));
    }

    private Map<String, ?> discovered() {
        Map<String, Object> lists = new HashMap<>();
        Objects.requireNonNull(detector, "detector")
                .sources()
                .forEach(source -> lists.put(source.name(), source.universes()));
        return lists;
    }

    private Desk desk(String name) {
        return Objects.requireNonNull(desks.get(name), name);
    }

    private Stage stage(String name) {
        return Objects.requireNonNull(stages.get(name), name);
    }

    private static String describe(SacnException error) {
        return error.code() + " " + error.getMessage();
    }
}
