package io.sacn4j.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A monitor of a {@link MonitoredNetwork} on a free port of 127.0.0.1, and a client that may send any header. */
final class Served implements AutoCloseable {
    static final String[] UPGRADE = {
        "Connection: Upgrade",
        "Upgrade: websocket",
        "Sec-WebSocket-Version: 13",
        "Sec-WebSocket-Key: AAECAwQFBgcICQoLDA0ODw=="
    };

    record Response(int status, List<String> headers, String body) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(body);
        }
    }

    /** An open WebSocket. */
    static final class Live implements WebSocket.Listener {
        final CompletableFuture<String> firstUpdate = new CompletableFuture<>();
        final CompletableFuture<Integer> closeCode = new CompletableFuture<>();
        WebSocket socket;

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            firstUpdate.complete(text.toString());
            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            closeCode.complete(code);
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            closeCode.completeExceptionally(error);
        }
    }

    final MonitoredNetwork monitored = new MonitoredNetwork();
    final Monitor monitor;
    final int port;

    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    Served(MonitorSettings.Builder settings) throws IOException {
        monitor = Monitor.open(
                monitored.sacn,
                monitored.receiver,
                settings.address(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                        .build());
        port = monitor.urls().get(0).getPort();
    }

    /** Asks, as in "GET /", with the right Host unless one is given. */
    Response ask(String request, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: 127.0.0.1:" + port);
        }
        // The older protocol has no chunks, and ends a body by closing.
        boolean modern = lines.contains(UPGRADE[0]) || lines.contains("Transfer-Encoding: chunked");
        String head = request + (modern ? " HTTP/1.1" : " HTTP/1.0") + "\r\n" + String.join("\r\n", lines) + "\r\n\r\n";
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(head.getBytes(UTF_8));
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            int status = Integer.parseInt(in.readLine().substring(9, 12));
            List<String> answered =
                    in.lines().takeWhile(line -> !line.isEmpty()).toList();
            return new Response(status, answered, modern ? "" : in.lines().collect(Collectors.joining("\n")));
        }
    }

    int upgrade(String target, String... headers) throws IOException {
        return ask(
                        "GET " + target,
                        Stream.concat(Stream.of(UPGRADE), Stream.of(headers)).toArray(String[]::new))
                .status();
    }

    /** Opens a WebSocket, and waits until the monitor counts it as a page. */
    Live open() {
        Live live = new Live();
        live.socket = client.newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + port + "/live"), live)
                .join();
        live.firstUpdate.join();
        return live;
    }

    @Override
    public void close() {
        monitor.close();
        monitored.close();
    }
}
