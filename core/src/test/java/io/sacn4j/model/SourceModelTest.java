package io.sacn4j.model;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class SourceModelTest {
    @Test
    void callsFromAnyThreadHaveTheirOneOrderAndEveryAcceptedChangeArrives() {
        CallCoverage coverage = new CallCoverage();
        ExecutorService otherThread = Executors.newSingleThreadExecutor();
        try {
            Seeds.forEach(300, (random, story) -> new SourceRun(random, story, coverage, otherThread).run());
        } finally {
            otherThread.shutdown();
        }
        coverage.requireEveryMethodOf(Source.class);
        coverage.requireEveryMethodOf(Universe.class);
    }
}
