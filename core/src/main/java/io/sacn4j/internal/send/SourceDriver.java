package io.sacn4j.internal.send;

import io.sacn4j.SendStatistics;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.platform.thread.Parking;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives one source from opening to its last packet: takes what callers have committed, and has it sent. Callers reach it
 * only through the public methods, none of which makes the sending thread wait.
 */
public final class SourceDriver {
    private enum Stage {
        /** An earlier source with this CID is still terminating. */
        AWAITING_PREDECESSOR,
        RUNNING,
        /** Closed while an update or a renderer was under way, which may still finish. */
        AWAITING_USER_CODE,
        TERMINATING,
        FINISHED
    }

    /** More than two sources with one CID need to terminate at one frame a second. */
    static final long LONGEST_CLOSING_NANOS = 12_000_000_000L;

    private static final int WRITE_WAITS = 10;
    private static final long WRITE_WAIT_NANOS = 50_000;
    private static final long PREDECESSOR_POLL_NANOS = 5_000_000;

    private final EngineServices services;
    private final UUID cid;
    private final boolean manual;
    private final Runnable wake;
    private final Runnable onFinished;
    private final BatchHandoff<ChangeBatch> handoff = new BatchHandoff<>(ChangeBatch::new);
    private final AddressingCheck check;
    private final CountDownLatch finished = new CountDownLatch(1);

    // Written by callers.
    private volatile @Nullable FrameRenderer renderer;
    private volatile long closingPatienceNanos;
    private volatile boolean closing;
    private volatile boolean withoutPauses;
    private volatile boolean hasSuccessor;
    /** Whether it is to end without pauses, once the user code that it waits for has had its time. */
    private volatile boolean hurried;

    // Written by the sender, for callers.
    private volatile Stage stage = Stage.RUNNING;
    private volatile boolean resting = true;
    private volatile long frameCount;
    private volatile long sentCount;
    private volatile long unsentCount;
    private volatile long batchesSent;

    // The sender's own. For a manual source, the sender is whichever thread holds this object's monitor.
    private final SourceOutput output;
    private final FrameSender frames;
    private final Consumer<ChangeBatch> applier;
    private @Nullable SourceDriver predecessor;
    private long closingSinceNanos;
    /** A listener on the test kit's network runs inside a turn, and may call the source. */
    private boolean inTurn;

    /** A source without the sending thread's timer is manual. */
    SourceDriver(
            EngineServices services,
            InterfaceTracker interfaces,
            SourceSettings settings,
            @Nullable TimerResolution timer,
            Runnable wake,
            Runnable onFinished) {
        this.services = services;
        this.cid = settings.cid().orElseGet(UUID::randomUUID);
        this.manual = timer == null;
        this.wake = wake;
        this.onFinished = onFinished;
        SocketOpener opener = new SocketOpener(services, interfaces, settings);
        this.output = new SourceOutput(services, interfaces, opener, cid, settings, timer);
        this.frames = new FrameSender(output);
        this.check = new AddressingCheck(
                opener, interfaces, output.routes, services.settings().unicastOnly());
        this.applier = batch -> batch.applyTo(output);
    }

    public UUID cid() {
        return cid;
    }

    public boolean isManual() {
        return manual;
    }

    public BatchHandoff<ChangeBatch> handoff() {
        return handoff;
    }

    public AddressingCheck addressingCheck() {
        return check;
    }

    public void wake() {
        wake.run();
    }

    /** Wakes the sender after a commit, unless it will come for the next frame anyway. */
    public void wakeIfResting() {
        if (resting) {
            wake.run();
        }
    }

    public void setRenderer(@Nullable FrameRenderer next) {
        renderer = next;
        wake.run();
    }

    /** Starts or extends the time that user code has left. The source terminates sooner if it is sent {@link SourceOutput#close}. */
    public void beginClosing(long patienceNanos) {
        closingPatienceNanos = patienceNanos;
        closing = true;
        wake.run();
    }

    public long closingPatienceNanos() {
        return closingPatienceNanos;
    }

    /** Tells whether the caller is inside a turn of this source, as a listener on the test kit's network can be. */
    public boolean isCallerSending() {
        return Thread.holdsLock(this);
    }

    public boolean takesChanges() {
        return stage != Stage.TERMINATING && stage != Stage.FINISHED;
    }

    public boolean isAwaitingPredecessor() {
        return stage == Stage.AWAITING_PREDECESSOR;
    }

    public boolean isFinished() {
        return stage == Stage.FINISHED;
    }

    /** Waits until the last packet has left, and tells whether it has. */
    public boolean awaitFinished(long nanos) throws InterruptedException {
        return finished.await(nanos, TimeUnit.NANOSECONDS);
    }

    /** Returns how many batches have been applied, with whatever they send at once. */
    public long batchesSent() {
        return batchesSent;
    }

    public SendStatistics statistics() {
        return new SendStatistics(frameCount, sentCount, unsentCount);
    }

    /**
     * For a manual source: applies what has been committed on the caller's thread, and starts no frame.
     *
     * @param urgent whether a manual predecessor must end now, as the user may never call {@code process()}
     * @param overdue whether so much is waiting that a paced frame must end now too. The caller may be the only thread there is.
     */
    public synchronized void applyChangesNow(boolean urgent, boolean overdue) {
        if (!inTurn && stage != Stage.FINISHED) {
            inTurn = true;
            try {
                if (urgent || overdue) {
                    finishManualPredecessor();
                }
                if (overdue && frames.isPacing()) {
                    frames.finishFrame();
                }
                if (!frames.isPacing() && takeChanges()) {
                    output.flusher.flush();
                }
                publishCounts();
            } finally {
                inTurn = false;
            }
        }
        wake.run();
    }

    /** For a manual source: terminates it on the caller's thread without pauses, as nobody may call {@link #run} again. */
    public void finishNow() {
        withoutPauses = true;
        turn(FrameSender.PUNCTUAL);
        wake.run();
    }

    /** Makes it wait for a closed source with the same CID. Must come before its first turn. */
    void follow(SourceDriver earlier) {
        predecessor = earlier;
        stage = Stage.AWAITING_PREDECESSOR;
        earlier.hasSuccessor = true;
        if (!manual) {
            finishManualPredecessor();
        }
    }

    boolean isClosing() {
        return closing;
    }

    /** Does what is due and returns when to be called again. One thread at a time may call this. */
    long run(long callGapNanos) {
        long deadline = turn(callGapNanos);
        FrameRenderer due;
        long begunNanos;
        synchronized (this) {
            due = stage == Stage.FINISHED ? null : frames.drawing.takeDue();
            begunNanos = frames.drawing.begunNanos();
        }
        if (due != null) {
            // Outside the monitor, because for a manual source this runs the user's code.
            due.start(begunNanos);
            if (manual) {
                synchronized (this) {
                    deadline = turn(callGapNanos);
                    return frames.drawing.isDue() ? 0 : deadline;
                }
            }
        }
        return deadline;
    }

    private synchronized long turn(long callGapNanos) {
        if (inTurn || stage == Stage.FINISHED) {
            return Long.MAX_VALUE;
        }
        inTurn = true;
        try {
            return advance(callGapNanos);
        } finally {
            inTurn = false;
        }
    }

    private long advance(long callGapNanos) {
        long now = output.flusher.readClock();
        frames.drawing.observe(closing ? null : renderer, now);
        if (withoutPauses) {
            awaitPredecessor();
        } else if (hurried || (predecessor != null && predecessor.hurried)) {
            finishManualPredecessor();
        }
        if (withoutPauses || hurried) {
            frames.finishFrame();
        }
        if (handoff.isReadable()) {
            frames.yieldToChanges();
        }
        frames.continuePacing(callGapNanos);
        long deadline = Long.MAX_VALUE;
        if (!frames.isPacing()) {
            if (!takeChanges() && !withoutPauses) {
                return now + PREDECESSOR_POLL_NANOS;
            }
            deadline = advanceStage(now);
        }
        if (withoutPauses) {
            output.close();
            frames.sendAllThatIsLeft(true);
        } else {
            if (hurried && output.isClosed()) {
                frames.sendAllThatIsLeft(false);
            }
            deadline = Math.min(deadline, Math.min(frames.send(callGapNanos), output.warnings.poll(now)));
        }
        output.routes.sweep();
        if (output.machine.isFinished() && (withoutPauses || output.flusher.isEmpty())) {
            finish();
            return Long.MAX_VALUE;
        }
        publishCounts();
        resting = frames.isResting();
        // A caller that committed just now may have seen that the source was not resting.
        return resting && handoff.isReadable() ? 0 : deadline;
    }

    /** Applies what callers have committed; false if that must wait for the predecessor. */
    private boolean takeChanges() {
        if (predecessor != null) {
            if (!predecessor.isFinished()) {
                return false;
            }
            output.machine.continueFrom(predecessor.output.machine);
            predecessor = null;
            stage = Stage.RUNNING;
            // If it has been replaced already, its changes must still go out. But if each such source took its four
            // frames, a run of them would fall ever further behind.
            if (hasSuccessor) {
                hurried = true;
            }
        }
        output.flusher.readClock();
        long written = handoff.batchesWritten();
        handoff.read(applier);
        // A manual source may get no other turn for a frame, so it waits briefly for a write that is under way.
        for (int wait = 0; manual && wait < WRITE_WAITS && handoff.batchesRead() < written; wait++) {
            LockSupport.parkNanos(WRITE_WAIT_NANOS);
            handoff.read(applier);
        }
        output.followTopology();
        return true;
    }

    /** Nobody may process a manual source again once it is closed, so its successor gives it its last turns. */
    private void finishManualPredecessor() {
        if (predecessor != null && predecessor.manual) {
            predecessor.hurried = true;
            predecessor.turn(FrameSender.PUNCTUAL);
            predecessor.wake();
        }
    }

    /** A manual source that ends now has no later turn in which to follow its predecessor. */
    private void awaitPredecessor() {
        long startNanos = System.nanoTime();
        finishManualPredecessor();
        while (predecessor != null && !predecessor.isFinished()) {
            long waitedNanos = System.nanoTime() - startNanos;
            if (predecessor.manual && waitedNanos >= predecessor.closingPatienceNanos) {
                // Its own clock may be a test's, which stands still.
                predecessor.finishNow();
                return;
            }
            if (waitedNanos >= LONGEST_CLOSING_NANOS) {
                return;
            }
            Parking.parkKeepingInterrupt(this, PREDECESSOR_POLL_NANOS);
            finishManualPredecessor();
        }
    }

    /** Returns when the stage ends by itself. */
    private long advanceStage(long now) {
        if (stage == Stage.RUNNING && closing) {
            stage = Stage.AWAITING_USER_CODE;
            closingSinceNanos = now;
        }
        long closeByNanos = closingSinceNanos + closingPatienceNanos;
        if (stage == Stage.AWAITING_USER_CODE && now >= closeByNanos) {
            output.close();
        }
        if (output.isClosed()) {
            stage = Stage.TERMINATING;
        }
        return stage == Stage.AWAITING_USER_CODE ? closeByNanos : Long.MAX_VALUE;
    }

    private void publishCounts() {
        frameCount = frames.frames();
        sentCount = output.flusher.sent;
        unsentCount = output.flusher.unsent;
        batchesSent = handoff.batchesRead();
    }

    private void finish() {
        output.routes.close();
        publishCounts();
        services.ownCids().ended(cid);
        stage = Stage.FINISHED;
        finished.countDown();
        onFinished.run();
    }
}
