package io.sacn4j.monitor.http;

import static io.sacn4j.monitor.http.AccessCheck.refusal;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.sacn4j.Receiver;
import io.sacn4j.monitor.feed.Json;
import io.sacn4j.monitor.feed.OpenPages;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.state.LevelsJson;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.UniverseList;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.look.LookCsv;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalLong;

/** The routes for scripts, Prometheus and downloads. A refusal is a JSON object with one field, {@code error}. */
final class Api {
    static final String JSON = "application/json; charset=utf-8";

    private final NetworkState network;
    private final OpenPages openPages;
    private final HistoryRoutes past;

    Api(NetworkState network, OpenPages openPages, HistoryRoutes past) {
        this.past = past;
        this.network = network;
        this.openPages = openPages;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/universes", this::universes);
        routes.get("/api/universes/{number}", this::universe);
        routes.get("/api/findings", request -> json(request, network.diagnosis().items()));
        routes.get("/api/look.csv", this::look);
        routes.get(
                "/api/pages",
                request -> json(request, Map.of("open", openPages.pageCount(), "limit", OpenPages.MAX_PAGES)));
        routes.post("/api/release", this::release);
        routes.get("/metrics", this::metrics);
        routes.exception(HttpResponseException.class, (e, request) -> error(request, e.getStatus(), e));
        routes.exception(IllegalArgumentException.class, (e, request) -> error(request, 400, e));
    }

    private void universes(Context request) {
        json(
                request,
                network.universeList().heard().stream()
                        .map(UniverseList.Row::summary)
                        .toList());
    }

    private void universe(Context request) throws IOException, InterruptedException {
        String text = request.pathParam("number");
        if (!text.matches("[0-9]{1,9}")) {
            throw new IllegalArgumentException("universe '" + text + "' is not a number from 1 to 63999");
        }
        int universe = Ranges.universe(Integer.parseInt(text));
        OptionalLong at = new Query(request).nanos("at");
        Frame frame =
                receiver(at).frame(universe).orElseThrow(() -> notFound("universe " + universe + " has no output", at));
        json(request, LevelsJson.of(frame, at.isEmpty() ? network.seconds() : Query.seconds(at.getAsLong())));
    }

    private void look(Context request) throws IOException, InterruptedException {
        Query query = new Query(request);
        UniverseSet universes = query.universes();
        boolean onlyLive = query.flag("live");
        boolean onlyOwned = query.flag("owned");
        OptionalLong at = query.nanos("at");
        Look look = look(receiver(at), universes, onlyLive, onlyOwned);
        if (look.universes().isEmpty()) {
            throw notFound(at.isEmpty() ? "there are no levels to save yet" : "there are no levels to save", at);
        }
        request.contentType("text/csv; charset=utf-8");
        request.header("Content-Disposition", "attachment; filename=\"look.csv\"");
        LookCsv.write(request.outputStream(), look);
    }

    private static Look look(Receiver receiver, UniverseSet chosen, boolean onlyLive, boolean onlyOwned) {
        Look.Builder look = Look.builder();
        for (int universe : receiver.activeUniverses()) {
            if (chosen.contains(universe)
                    && !(onlyLive && receiver.sources(universe).isEmpty())) {
                receiver.frame(universe).ifPresent(frame -> {
                    for (int address = 1; address <= E131.SLOTS; address++) {
                        if (!onlyOwned || frame.owner(address) != null) {
                            look.set(universe, address, frame.level(address));
                        }
                    }
                });
            }
        }
        return look.build();
    }

    private Receiver receiver(OptionalLong at) throws IOException, InterruptedException {
        network.observer.catchUp();
        return at.isEmpty() ? network.present.receiver() : past.at(at.getAsLong());
    }

    private static HttpResponseException notFound(String message, OptionalLong at) {
        return refusal(
                HttpStatus.NOT_FOUND, message + (at.isEmpty() ? "" : " at " + Words.exactSeconds(at.getAsLong())));
    }

    private void release(Context request) {
        if (!openPages.canTransmit()) {
            throw refusal(HttpStatus.FORBIDDEN, OpenPages.TRANSMIT_IS_OFF);
        }
        openPages.release();
        request.status(HttpStatus.NO_CONTENT);
    }

    private void metrics(Context request) throws IOException {
        request.contentType(PrometheusTextFormatWriter.CONTENT_TYPE);
        PrometheusTextFormatWriter.create().write(request.outputStream(), Metrics.of(network, openPages));
    }

    private static void error(Context request, int status, Exception cause) {
        json(request.status(status), Map.of("error", SafeText.terminal(String.valueOf(cause.getMessage()))));
    }

    static void json(Context request, Object body) {
        request.contentType(JSON).result(Json.write(body));
    }
}
