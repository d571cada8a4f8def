package io.sacn4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs the command in this process, on a host of a virtual network. Time passes at once. */
public final class Shell {
    /** What a command printed, and its exit status. */
    public record Result(int status, String out, String err) {
        public List<String> lines() {
            return out.lines().toList();
        }

        public List<JsonNode> json() {
            ObjectMapper mapper = new ObjectMapper();
            List<JsonNode> objects = new ArrayList<>();
            for (String line : lines()) {
                try {
                    objects.add(mapper.readTree(line));
                } catch (IOException e) {
                    throw new AssertionError("not JSON: " + line, e);
                }
            }
            return objects;
        }

        /** Returns the JSON lines whose {@code event} is this. */
        public List<JsonNode> events(String event) {
            return json().stream()
                    .filter(line -> line.path("event").asText().equals(event))
                    .toList();
        }
    }

    public final VirtualNetwork network = new VirtualNetwork();
    public final VirtualHost host = network.addHost();
    public byte[] stdin = {};
    public Terminals terminals = Terminals.NONE;
    public Function<SacnSettings, Sacn> engines = host::open;
    private volatile Context running;

    /** Runs a command line that is split at spaces. */
    public Result line(String line) {
        return run((Object[]) line.split(" "));
    }

    public Result run(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Result result = runInto(out, arguments);
        return new Result(result.status(), out.toString(UTF_8), result.err());
    }

    /** Runs with a stdout of the caller's, such as one that fails. */
    public Result runInto(OutputStream out, Object... arguments) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        running = new Context(new ByteArrayInputStream(stdin), out, err, terminals, engines);
        int status = Cli.run(running, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Result(status, "", err.toString(UTF_8));
    }

    /** Does what Ctrl-C does, from a tap, a callback or another thread. */
    public void interrupt() {
        running.stop().request();
    }
}
