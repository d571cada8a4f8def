package io.sacn4j.monitor.http;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinException;
import io.sacn4j.monitor.feed.OpenPages;
import io.sacn4j.monitor.state.NetworkState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.Map;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Javalin, set up with the monitor's routes and limits. */
public final class WebServer implements AutoCloseable {
    static final int MAX_HEADER_BYTES = 8192;
    static final int MAX_MESSAGE_BYTES = 8192;
    static final int MAX_CONNECTIONS = 256;

    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final int MAX_THREADS = 16;
    private static final Duration IDLE = Duration.ofSeconds(20);

    private final Javalin javalin;

    /** Starts to serve on a bound channel, which it takes over. */
    public WebServer(
            ServerSocketChannel channel,
            AccessCheck accessCheck,
            NetworkState network,
            OpenPages openPages,
            HistoryRoutes past)
            throws IOException {
        javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.compressionStrategy = CompressionStrategy.NONE;
            config.router.handlerWrapper(endpoint -> request -> handle(endpoint.handler, request));
            limit(config, channel);
            config.routes.before(accessCheck::check);
            config.routes.wsBeforeUpgrade(accessCheck::check);
            new Api(network, openPages, past).addTo(config.routes);
            past.addTo(config.routes);
            PageSocketRoute.addTo(config.routes, openPages);
            servePage(config);
        });
        try {
            javalin.start();
        } catch (JavalinException failure) {
            throw new IOException("the web server did not start: " + failure.getMessage(), failure);
        }
    }

    /** Binds before anything else starts, so that a port in use is a plain {@link java.net.BindException}. */
    public static ServerSocketChannel bind(InetSocketAddress address) throws IOException {
        ServerSocketChannel channel = ServerSocketChannel.open();
        try {
            return channel.bind(address);
        } catch (IOException | RuntimeException refused) {
            channel.close();
            throw refused;
        }
    }

    @Override
    public void close() {
        javalin.stop();
    }

    /** The server would swallow an error, such as a lack of memory. The program decides, as it does for any other thread. */
    private static void handle(Handler handler, Context request) throws Exception {
        try {
            handler.handle(request);
        } catch (Error fatal) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), fatal);
            request.status(HttpStatus.INTERNAL_SERVER_ERROR);
        }
    }

    private static void limit(JavalinConfig config, ServerSocketChannel channel) {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 2);
        threads.setName("sacn-monitor-http");
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(server -> server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server)));
        config.jetty.addConnector((server, http) -> {
            http.setRequestHeaderSize(MAX_HEADER_BYTES);
            http.setSendServerVersion(false);
            ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
            connector.setIdleTimeout(IDLE.toMillis());
            try {
                connector.open(channel);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return connector;
        });
        config.jetty.modifyWebSocketServletFactory(factory -> {
            factory.setMaxTextMessageSize(MAX_MESSAGE_BYTES);
            factory.setMaxBinaryMessageSize(MAX_MESSAGE_BYTES);
            factory.setIdleTimeout(IDLE);
        });
    }

    private static void servePage(JavalinConfig config) {
        config.staticFiles.add(files -> {
            files.directory = "/io/sacn4j/monitor/web-page";
            files.location = Location.CLASSPATH;
            // Every release's files carry the same date, so a browser must not trust its cache.
            files.headers = Map.of("Cache-Control", "no-store");
        });
        // Javalin cannot serve this folder, since the webjar has no entry for it.
        Map.of("uPlot.esm.js", "text/javascript", "uPlot.min.css", "text/css")
                .forEach((name, type) -> config.routes.get(
                        "/uplot/" + name,
                        request -> request.contentType(type)
                                .result(requireNonNull(
                                        WebServer.class.getClassLoader().getResourceAsStream(UPLOT + name)))));
    }
}
