package io.sacn4j.monitor.http;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets only so many costly requests run, and so many wait, so that the server keeps threads for its pages. */
final class RequestLimit {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    /** The work of one request. */
    interface Work {
        void run() throws IOException, InterruptedException;
    }

    private final Semaphore running;
    private final Semaphore admitted;
    private final String refusal;

    /** The noun is a plural, such as "downloads". */
    RequestLimit(String noun, int maxRunning, int maxWaiting) {
        running = new Semaphore(maxRunning, true);
        admitted = new Semaphore(maxRunning + maxWaiting);
        refusal = (maxRunning + maxWaiting) + " " + noun
                + " are under way, which is the limit; ask again when one has ended";
    }

    void run(Work work) throws IOException, InterruptedException {
        if (!admitted.tryAcquire()) {
            throw AccessCheck.refusal(HttpStatus.SERVICE_UNAVAILABLE, refusal);
        }
        try {
            if (!running.tryAcquire(LONGEST_WAIT.toNanos(), TimeUnit.NANOSECONDS)) {
                throw AccessCheck.refusal(HttpStatus.SERVICE_UNAVAILABLE, refusal);
            }
            try {
                work.run();
            } finally {
                running.release();
            }
        } finally {
            admitted.release();
        }
    }
}
