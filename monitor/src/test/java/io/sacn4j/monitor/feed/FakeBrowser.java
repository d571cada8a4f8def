package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** A page without a socket. It asks for nothing by itself. */
final class FakeBrowser implements PageSocket {
    final List<JsonNode> updates = new ArrayList<>();
    final PageSession page;
    boolean socketIsFull;
    boolean dropped;

    private final OpenPages openPages;

    FakeBrowser(OpenPages openPages) {
        this.openPages = openPages;
        page = openPages.open(this).orElseThrow();
    }

    /** Sends JSON that is written with single quotes. */
    void say(String json) {
        page.receive(json.replace('\'', '"'));
    }

    void askForNext() {
        say("{'type':'next','hidden':false}");
    }

    void watch(String view, String levels, String traces) {
        say("{'type':'watch','view':'" + view + "','universe':1,'address':1,'levels':[" + levels + "],'traces':["
                + traces + "]}");
    }

    JsonNode next() {
        askForNext();
        openPages.tick();
        return updates.get(updates.size() - 1);
    }

    String error() {
        return next().at("/reply/error").asText();
    }

    @Override
    public void send(String text, Runnable written) {
        try {
            updates.add(new ObjectMapper().readTree(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!socketIsFull) {
            written.run();
        }
    }

    @Override
    public void drop() {
        dropped = true;
    }
}
