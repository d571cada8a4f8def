package io.sacn4j.platform.sync;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;

/** A call on a thread of its own, which a test can watch block. */
public final class Background<T> extends FutureTask<T> {
    private final Thread thread = new Thread(this);

    private Background(Callable<T> call) {
        super(call);
    }

    public static <T> Background<T> start(Callable<T> call) {
        Background<T> background = new Background<>(call);
        background.thread.setDaemon(true);
        background.thread.start();
        return background;
    }

    /** Starts the call and returns once it waits on a condition. */
    public static <T> Background<T> blocked(Callable<T> call) throws InterruptedException {
        Background<T> background = start(call);
        while (!(LockSupport.getBlocker(background.thread) instanceof Condition)) {
            if (background.isDone()) {
                throw new AssertionError("The call did not block");
            }
            Thread.sleep(1);
        }
        return background;
    }

    public void interrupt() {
        thread.interrupt();
    }
}
