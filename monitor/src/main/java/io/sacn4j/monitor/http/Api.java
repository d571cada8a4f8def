package io.sacn4j.monitor.http;

import static io.sacn4j.monitor.http.Guard.refusal;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.sacn4j.monitor.feed.Json;
import io.sacn4j.monitor.feed.OpenPages;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.UniverseJson;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.look.LookCsv;
import io.sacn4j.tools.text.SafeText;
import java.io.IOException;
import java.util.Map;

/** The routes for scripts, Prometheus and downloads. A refusal is a JSON object with one field, {@code error}. */
final class Api {
    private final NetworkState network;
    private final OpenPages openPages;

    Api(NetworkState network, OpenPages openPages) {
        this.network = network;
        this.openPages = openPages;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/universes", request -> json(request, UniverseJson.of(network.universeList())));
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

    private void universe(Context request) {
        String text = request.pathParam("number");
        if (!text.matches("[0-9]{1,9}")) {
            throw new IllegalArgumentException("universe '" + text + "' is not a number from 1 to 63999");
        }
        int universe = Ranges.universe(Integer.parseInt(text));
        json(
                request,
                network.output(universe)
                        .orElseThrow(() -> refusal(HttpStatus.NOT_FOUND, "universe " + universe + " has no output")));
    }

    private void look(Context request) throws IOException {
        String chosen = request.queryParam("universes");
        Look look = network.look(chosen == null ? UniverseSet.range(1, E131.MAX_UNIVERSE) : UniverseSet.parse(chosen));
        if (look.universes().isEmpty()) {
            throw refusal(HttpStatus.NOT_FOUND, "there are no levels to save yet");
        }
        request.contentType("text/csv; charset=utf-8");
        request.header("Content-Disposition", "attachment; filename=\"look.csv\"");
        LookCsv.write(request.outputStream(), look);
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

    private static void json(Context request, Object body) {
        request.contentType("application/json; charset=utf-8").result(Json.write(body));
    }
}
