package io.sacn4j.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.SourceSettings;
import io.sacn4j.monitor.feed.OpenPages;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final List<String> ROUTES = List.of(
            "GET /",
            "GET /main.js",
            "GET /api/universes",
            "GET /api/look.csv",
            "GET /api/events",
            "GET /api/history.pcapng",
            "GET /api/report.html",
            "GET /metrics",
            "POST /api/release");

    @AutoClose
    private static Served open;

    @AutoClose
    private static Served locked;

    @BeforeAll
    static void start() throws IOException {
        open = new Served(MonitorSettings.builder().hostNames(List.of("FOH.local")));
        locked = new Served(MonitorSettings.builder()
                .token(TOKEN)
                .allowTransmit(SourceSettings.builder("Page").build()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "evil.example",
                "127.0.0.1.evil.example",
                "localhost.evil.example:80",
                "192.0.2.1",
                "[2001:db8::1]"
            })
    void refusesAForeignHostEverywhere(String host) throws IOException {
        for (String route : ROUTES) {
            assertThat(open.ask(route, "Host: " + host).body()).as(route).contains("Host header");
        }
        assertThat(open.ask("GET /", "Host: " + host).status()).isEqualTo(403);
        assertThat(open.upgrade("/live", "Host: " + host, "Origin: http://" + host))
                .isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:9000", "127.0.0.1", "[::1]:8568", "foh.local:8568"})
    void answersToItsOwnNamesOnAnyPortAsATunnelNeeds(String host) throws IOException {
        assertThat(open.ask("GET /", "Host: " + host).status()).isEqualTo(200);
        assertThat(open.upgrade("/live", "Host: " + host, "Origin: http://" + host))
                .isEqualTo(101);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://evil.example", "null", "http://127.0.0.1:1", "http://127.0.0.1"})
    void refusesAForeignOriginEvenWithTheToken(String origin) throws IOException {
        for (String route : ROUTES) {
            assertThat(locked.ask(route + "?token=" + TOKEN, "Origin: " + origin)
                            .status())
                    .as(route)
                    .isEqualTo(403);
        }
        assertThat(open.upgrade("/live", "Origin: " + origin)).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0123456789abcde", "0123456789abcdeF", TOKEN + "0"})
    void refusesAWrongTokenEverywhere(String wrong) throws IOException {
        String[] headers = {"Authorization: Bearer " + wrong, "Cookie: sacn-monitor-" + locked.port + "=" + wrong};
        for (String route : ROUTES) {
            assertThat(locked.ask(route).status()).as(route).isEqualTo(401);
            assertThat(locked.ask(route + "?token=" + wrong, headers).status())
                    .as(route)
                    .isEqualTo(401);
        }
        assertThat(locked.upgrade("/live?token=" + wrong, headers)).isEqualTo(401);
    }

    @Test
    void takesTheTokenFromThePrintedUrlItsCookieOrABearerHeader() throws IOException {
        String cookie = "sacn-monitor-" + locked.port + "=" + TOKEN;
        assertThat(locked.ask("GET /?" + locked.monitor.urls().get(0).getQuery())
                        .headers())
                .contains("Set-Cookie: " + cookie + "; Path=/; HttpOnly; SameSite=Strict");
        assertThat(locked.upgrade("/live", "Cookie: " + cookie)).isEqualTo(101);
        assertThat(locked.ask("GET /metrics", "Authorization: Bearer " + TOKEN).status())
                .isEqualTo(200);
        assertThat(locked.ask("POST /api/release", "Cookie: " + cookie).status())
                .isEqualTo(204);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void anyAddressButLoopbackGetsANewToken(String address) {
        MonitorSettings settings = MonitorSettings.builder()
                .address(new InetSocketAddress(address, 0))
                .build();
        assertThat(Monitor.token(settings)).matches("[0-9a-f]{32}").isNotEqualTo(Monitor.token(settings));
    }

    @Test
    void defaultsToLoopbackWithoutATokenAndRefusesAWeakOne() {
        MonitorSettings defaults = MonitorSettings.builder().build();
        assertThat(defaults.address()).isEqualTo(new InetSocketAddress(InetAddress.getLoopbackAddress(), 8568));
        assertThat(Monitor.token(defaults)).isNull();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MonitorSettings.builder().token("secret"));
    }

    @Test
    void refusesToReleaseWhenTransmitIsOff() throws IOException {
        Served.Response response = open.ask("POST /api/release");
        assertThat(response.status()).isEqualTo(403);
        assertThat(response.json().get("error").asText()).contains("--allow-transmit");
    }

    @Test
    void refusesLargeRequestsWithoutReadingThem() throws IOException {
        assertThat(open.ask("POST /api/release", "Content-Length: 1025").status())
                .isEqualTo(413);
        assertThat(open.ask("POST /api/release", "Transfer-Encoding: chunked").status())
                .isEqualTo(411);
        assertThat(open.ask("GET /", "Filler: " + "x".repeat(8192)).status()).isEqualTo(431);
    }

    @Test
    void closesASocketThatSendsALargeOrBinaryMessage() {
        Served.Live large = open.open();
        large.socket.sendText("x".repeat(8193), true).join();
        assertThat(large.closeCode.join()).isEqualTo(1009);

        Served.Live binary = open.open();
        binary.socket.sendBinary(ByteBuffer.allocate(1), true).join();
        assertThat(binary.closeCode.join()).isEqualTo(1003);
    }

    @Test
    void refusesOnePageTooManyUntilOneCloses() throws Exception {
        try (Served served = new Served(MonitorSettings.builder())) {
            Served.Live last = null;
            for (int page = 0; page < OpenPages.MAX_PAGES; page++) {
                last = served.open();
            }
            assertThat(served.upgrade("/live")).isEqualTo(503);
            assertThat(served.ask("GET /metrics").body()).contains("sacn_monitor_pages 16.0");

            last.socket.abort();
            while (served.upgrade("/live") != 101) {
                Thread.sleep(10);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/../Monitor.class",
                "/%2e%2e/Monitor.class",
                "/uplot/../package.json",
                "/uplot/..%2fpackage.json",
                "/shell/"
            })
    void servesNothingButThePage(String path) throws IOException {
        assertThat(open.ask("GET " + path).status()).isIn(400, 404);
    }
}
