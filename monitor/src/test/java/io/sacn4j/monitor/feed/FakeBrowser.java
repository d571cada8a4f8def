package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.sacn4j.monitor.compare.Sides;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** A page without a socket. It asks for nothing by itself. */
final class FakeBrowser implements PageSocket {
    private static final int PIECE_BYTES = 5000;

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
        watch(view, levels, traces, Sides.AUTOMATIC, Sides.AUTOMATIC);
    }

    void watch(String view, String levels, String traces, int left, int right) {
        say("{'type':'watch','view':'" + view + "','universe':1,'address':1,'source':-1,'compared':{'left':" + left
                + ",'right':" + right + "},'levels':[" + levels + "],'traces':[" + traces
                + "],'scopeSeconds':2,'window':{'fromNanos':0,'toNanos':9007199254740991}}");
    }

    /** Sends a file in pieces, as the page does. */
    void loadLook(String name, byte[] file) {
        for (int offset = 0; offset == 0 || offset < file.length; offset += PIECE_BYTES) {
            byte[] piece = Arrays.copyOfRange(file, offset, Math.min(file.length, offset + PIECE_BYTES));
            say("{'type':'lookPiece','name':'" + name + "','size':" + file.length + ",'offset':" + offset + ",'bytes':'"
                    + Base64.getEncoder().encodeToString(piece) + "'}");
        }
    }

    /** Takes an update, and returns the last that was sent of a part. */
    JsonNode latest(String part) {
        next();
        return updates.stream()
                .map(update -> update.path(part))
                .reduce(MissingNode.getInstance(), (earlier, later) -> later.isMissingNode() ? earlier : later);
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
