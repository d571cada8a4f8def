package io.sacn4j.monitor.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import io.javalin.websocket.WsContext;
import io.sacn4j.monitor.feed.OpenPages;
import io.sacn4j.monitor.feed.PageSession;
import io.sacn4j.monitor.feed.PageSocket;
import java.util.function.Consumer;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;

/** The WebSocket that feeds a page. */
final class PageSocketRoute {
    private static final String PAGE = "page";
    private static final String FULL = OpenPages.MAX_PAGES + " pages are open, which is the limit; close one";

    private PageSocketRoute() {}

    static void addTo(RoutesConfig routes, OpenPages openPages) {
        routes.wsBeforeUpgrade(request -> {
            if (openPages.pageCount() >= OpenPages.MAX_PAGES) {
                throw AccessCheck.refusal(HttpStatus.SERVICE_UNAVAILABLE, FULL);
            }
        });
        routes.ws("/live", socket -> {
            socket.onConnect(context -> openPages
                    .open(new JettyPageSocket(context.session))
                    .ifPresentOrElse(
                            page -> context.attribute(PAGE, page),
                            () -> context.closeSession(StatusCode.TRY_AGAIN_LATER, FULL)));
            socket.onMessage(context -> withPage(context, page -> page.receive(context.message())));
            socket.onBinaryMessage(context -> context.closeSession(StatusCode.BAD_DATA, "messages are JSON text"));
            socket.onClose(context -> withPage(context, PageSession::close));
            socket.onError(context -> withPage(context, PageSession::close));
        });
    }

    private static void withPage(WsContext context, Consumer<PageSession> action) {
        PageSession page = context.attribute(PAGE);
        if (page != null) {
            action.accept(page);
        }
    }

    private record JettyPageSocket(Session session) implements PageSocket {
        @Override
        public void send(String text, Runnable written) {
            session.sendText(text, Callback.from(written, failure -> drop()));
        }

        @Override
        public void drop() {
            session.disconnect();
        }
    }
}
