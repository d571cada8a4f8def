package io.sacn4j.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.tools.cue.Show;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.function.Consumer;

/** A short scene on universe 1, with house lights at 1-8 and stage lights at 9-16. The Enter key is GO. */
public final class CueList {
    private CueList() {}

    public static void main(String[] args) throws InterruptedException {
        try (Sacn sacn = Sacn.open();
                Show show = Show.open(sacn.clock())) {
            load(show, sacn.source("Cue list"), System.out::println);
            BufferedReader keys = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            Thread operator = new Thread(() -> keys.lines().forEach(line -> show.go()));
            operator.setDaemon(true);
            operator.start();
            show.run();
        }
    }

    static void load(Show show, Source desk, Consumer<String> prompt) {
        show.start("Act 1", () -> {
            show.fade(desk, 1, "1-8@full", ofSeconds(2));

            prompt.accept("Press Enter to begin");
            show.awaitGo();
            show.together(
                    () -> show.fade(desk, 1, "1-8 out", ofSeconds(2)),
                    () -> show.fade(desk, 1, "9-16@80%", ofSeconds(4)));

            // A follow-on: the fire starts by itself, and burns until the next GO.
            show.pause(ofSeconds(1));
            var fire = show.start("Fire", () -> {
                while (true) {
                    show.fade(desk, 1, "16@full", ofMillis(150));
                    show.fade(desk, 1, "16@40%", ofMillis(350));
                }
            });

            prompt.accept("Press Enter to end");
            show.awaitGo();
            fire.cancel();
            show.fade(desk, 1, "1-8@full 9-16 out", ofSeconds(3));
        });
    }
}
