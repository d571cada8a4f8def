package io.sacn4j.internal.send;

import io.sacn4j.Registration;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.Worker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An engine's source drivers, each until its last terminated packet, and the thread that sends for them. Thread-safe. */
public final class SendLoop {
    private final EngineServices services;
    private final InterfaceTracker interfaces;
    private final LongSupplier stallCheck;
    private final TimerResolution timer = new TimerResolution();
    private final Worker threaded;
    private final Worker manual;
    private final AtomicReference<SourceDriver[]> drivers = new AtomicReference<>(new SourceDriver[0]);
    private final Map<SourceDriver, Runnable> timerReleases = new ConcurrentHashMap<>();
    private final ListenerList<Worker.Job> jobs = new ListenerList<>();
    private volatile boolean closing;
    private volatile @Nullable Runnable afterLastPacket;

    // Guarded by the engine, which lets one thread at a time do the manual work.
    private long callGapNanos = FrameSender.PUNCTUAL;
    private long lastCallNanos = -1;

    /** The {@code stallCheck} runs in every turn, and returns when it wants the next. */
    public SendLoop(EngineServices services, InterfaceTracker interfaces, LongSupplier stallCheck) {
        this.services = services;
        this.interfaces = interfaces;
        this.stallCheck = stallCheck;
        this.threaded = new Worker("sacn4j-send", services, true, this::runOnOwnThread);
        this.manual = new Worker("manual", services, false, () -> run(true, callGapNanos));
    }

    /** Starts to drive a source. One thread at a time may call this. */
    public SourceDriver open(SourceSettings settings) {
        boolean isManual = settings.manual() || !services.isThreaded();
        Worker worker = isManual ? manual : threaded;
        SourceDriver driver = new SourceDriver(
                services, interfaces, settings, isManual ? null : timer, worker::wake, this::checkFinished);
        Arrays.stream(drivers())
                .filter(other -> other.cid().equals(driver.cid()) && other.isClosing())
                .reduce((older, newer) -> newer)
                .ifPresent(driver::follow);
        if (!isManual) {
            timerReleases.put(driver, services.network().requestFineTimer());
        }
        services.ownCids().started(driver.cid());
        drivers.updateAndGet(
                all -> Stream.concat(Arrays.stream(all), Stream.of(driver)).toArray(SourceDriver[]::new));
        worker.wake();
        return driver;
    }

    /** Has another protocol's sending done in every turn, until the result is closed. It must run no user code. */
    public Registration addJob(Worker.Job job) {
        return jobs.add(job);
    }

    /** Gives the jobs a turn soon. */
    public void wakeJobs() {
        (services.isThreaded() ? threaded : manual).wake();
    }

    /** Sends for the manual sources, for a network that calls at exactly the time returned. */
    public long step() {
        callGapNanos = FrameSender.PUNCTUAL;
        return manual.turn();
    }

    /** Sends for the manual sources, for a user who calls when it suits them. */
    public long process() {
        long now = services.time().now();
        callGapNanos = lastCallNanos < 0 ? 0 : now - lastCallNanos;
        lastCallNanos = now;
        return manual.turn();
    }

    /** Tells whether a call has made work for the manual sources since their last turn. */
    public boolean isWoken() {
        return manual.isWoken();
    }

    public int manualSources() {
        int count = 0;
        for (SourceDriver driver : drivers()) {
            count += driver.isManual() && !driver.isFinished() ? 1 : 0;
        }
        return count;
    }

    /** Gives every source a turn soon. */
    public void wake() {
        for (SourceDriver driver : drivers()) {
            driver.wake();
        }
        if (!jobs.isEmpty()) {
            wakeJobs();
        }
    }

    /** Ends the thread once every source has terminated. */
    public void close() {
        closing = true;
        threaded.stop();
    }

    /** Has an action run, perhaps more than once, when every source has sent its last packet. It must not wait. */
    public void whenFinished(Runnable action) {
        afterLastPacket = action;
        checkFinished();
    }

    /** Waits for the thread. It runs no user code, so only a fault of its own makes the wait run out. */
    public void join() {
        long startNanos = System.nanoTime();
        threaded.join(() -> System.nanoTime() - startNanos > SourceDriver.LONGEST_CLOSING_NANOS);
    }

    private void checkFinished() {
        Runnable action = afterLastPacket;
        if (action != null && Arrays.stream(drivers()).allMatch(SourceDriver::isFinished)) {
            action.run();
        }
    }

    private SourceDriver[] drivers() {
        return Objects.requireNonNull(drivers.get());
    }

    private long runOnOwnThread() {
        timer.waitEnded(services.time().now());
        long deadline = run(false, FrameSender.PUNCTUAL);
        timer.waitBegins(services.time().now(), deadline);
        return deadline;
    }

    /** A failure in one source, such as want of memory, must not cost the others their frame. */
    private long runApart(SourceDriver driver) {
        try {
            return driver.run(FrameSender.PUNCTUAL);
        } catch (RuntimeException | Error failure) {
            return threaded.failed(failure);
        }
    }

    private long runJobs() {
        List<Worker.Job> all = jobs.all();
        long deadline = Long.MAX_VALUE;
        for (int i = 0; i < all.size(); i++) {
            try {
                deadline = Math.min(deadline, all.get(i).run());
            } catch (RuntimeException | Error failure) {
                if (!services.isThreaded()) {
                    throw failure;
                }
                deadline = Math.min(deadline, threaded.failed(failure));
            }
        }
        return deadline;
    }

    private long run(boolean manualSources, long gapNanos) {
        long deadline = manualSources == services.isThreaded() ? Long.MAX_VALUE : runJobs();
        boolean any = false;
        boolean ending = closing;
        for (SourceDriver driver : drivers()) {
            if (driver.isManual() == manualSources) {
                deadline = Math.min(deadline, manualSources ? driver.run(gapNanos) : runApart(driver));
                any |= !driver.isFinished();
            }
            if (driver.isFinished()) {
                Optional.ofNullable(timerReleases.remove(driver)).ifPresent(Runnable::run);
                drivers.updateAndGet(all ->
                        Arrays.stream(all).filter(other -> other != driver).toArray(SourceDriver[]::new));
            }
        }
        if (!any) {
            return ending && !manualSources ? Worker.DONE : deadline;
        }
        return Math.min(deadline, stallCheck.getAsLong());
    }
}
