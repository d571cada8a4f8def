package io.sacn4j.internal.source;

import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SacnSettings;
import io.sacn4j.SendStatistics;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.internal.send.AddressingCheck;
import io.sacn4j.internal.send.SourceDriver;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.platform.thread.StackHeadroom;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A source as its user sees it. */
final class LocalSource implements Source {
    final SourceState state;

    private final SacnSettings engineSettings;
    private final UpdateRunner updates;
    private final RendererRegistry renderers;
    /** Shared by the universes that start with the defaults, which saves each of thousands its own. */
    private final UniverseOptions defaults;
    /** Guarded by the source's lock. */
    private @Nullable RenderTask renderTask;

    LocalSource(
            SacnSettings engineSettings,
            SourceDriver driver,
            SourceSettings settings,
            UpdateRunner updates,
            RendererRegistry renderers) {
        this.engineSettings = engineSettings;
        this.updates = updates;
        this.renderers = renderers;
        this.state = new SourceState(driver, settings, updates, renderers);
        this.defaults = UniverseOptions.of(settings.universeDefaults(), engineSettings);
    }

    @Override
    public UUID cid() {
        return state.driver.cid();
    }

    @Override
    public String name() {
        return settings().name();
    }

    @Override
    public SourceSettings settings() {
        synchronized (state.gate()) {
            synchronized (state) {
                SourceDraft own = state.existingDraft();
                return own == null ? state.settings() : own.settings();
            }
        }
    }

    @Override
    public void setName(String name) {
        if (!name.equals(name()) || state.isClosed()) {
            changeSettings(builder -> builder.name(name));
        }
    }

    @Override
    public void setFrameRate(double frameRate) {
        changeSettings(builder -> builder.frameRate(frameRate));
    }

    @Override
    public void setKeepAlive(Duration keepAlive) {
        changeSettings(builder -> builder.keepAlive(keepAlive));
    }

    @Override
    public void setPriorityKeepAlive(Duration keepAlive) {
        changeSettings(builder -> builder.priorityKeepAlive(keepAlive));
    }

    @Override
    public void setPacing(Duration pacing) {
        changeSettings(builder -> builder.pacing(pacing));
    }

    @Override
    public Universe universe(int number) {
        LocalUniverse universe = findOpen(number);
        return universe != null ? universe : add(number, defaults, false);
    }

    @Override
    public Universe addUniverse(int number, UniverseSettings settings) {
        if (findOpen(number) != null) {
            throw exists(number);
        }
        return add(number, UniverseOptions.of(settings, engineSettings), true);
    }

    @Override
    public Optional<Universe> findUniverse(int number) {
        Require.universe(number);
        synchronized (state.gate()) {
            synchronized (state) {
                return state.isClosed() ? Optional.empty() : Optional.ofNullable(state.universes.find(number));
            }
        }
    }

    @Override
    public void removeUniverse(int number) {
        state.act(() -> {
            LocalUniverse universe = findOpen(number);
            if (universe == null) {
                throw new SacnException(Code.NOT_FOUND, "the source has no universe " + number);
            }
            universe.end(UniverseDraft.Ending.REMOVE);
        });
    }

    @Override
    public UniverseSet universes() {
        return UniverseSet.of(
                openUniverses().stream().mapToInt(Universe::number).toArray());
    }

    @Override
    public void update(Runnable changes) {
        updates.run(state, Objects.requireNonNull(changes, "changes"));
    }

    @Override
    public Registration onFrame(Renderer renderer) {
        Objects.requireNonNull(renderer, "listener");
        StackHeadroom.require();
        RenderTask task = renderers.add(state, renderer);
        synchronized (state.gate()) {
            synchronized (state) {
                if (state.isClosed()) {
                    task.end();
                    state.requireOpen();
                } else {
                    setRenderTask(task);
                }
            }
        }
        return () -> {
            synchronized (state.gate()) {
                synchronized (state) {
                    if (renderTask == task) {
                        setRenderTask(null);
                    }
                }
            }
        };
    }

    @Override
    public void sendSync(int syncAddress) {
        Require.universe(syncAddress);
        state.driver.addressingCheck().prepare(defaults.addressing());
        state.sendAtOnce(() -> state.submit(new SenderAction(state, output -> output.sendSync(syncAddress))));
    }

    @Override
    public SendStatistics statistics() {
        if (!state.driver.isManual() && renderers.current() == null) {
            state.backlog.awaitSending();
        }
        return state.driver.statistics();
    }

    @Override
    public void close() {
        close(false);
    }

    @Override
    public boolean closeAndWait(Duration timeout) throws InterruptedException {
        long nanos = Require.range("timeout", timeout, Duration.ZERO, Duration.ofDays(1))
                .toNanos();
        close(true);
        if (state.driver.isManual() && nanos >= SourceDriver.CLOSING_PATIENCE_NANOS) {
            finishManual(SourceDriver.CLOSING_PATIENCE_NANOS);
            return state.driver.isFinished();
        }
        return !isWaitingForCaller() && state.driver.awaitFinished(nanos);
    }

    /** With {@code atOnce}, a manual source sends all that it has left before this returns, unless user code is under way. */
    void close(boolean atOnce) {
        StackHeadroom.require();
        synchronized (state.gate()) {
            synchronized (state) {
                state.close(atOnce);
                setRenderTask(null);
            }
        }
        state.sendIfManual();
    }

    /** Gives other threads' updates on a closed manual source some time, and then ends it without them. */
    void finishManual(long patienceNanos) throws InterruptedException {
        if (!state.driver.isFinished() && !isWaitingForCaller() && !state.driver.awaitFinished(patienceNanos)) {
            state.driver.finishNow();
        }
    }

    private boolean isWaitingForCaller() {
        synchronized (state.gate()) {
            synchronized (state) {
                return state.isWaitingForCaller();
            }
        }
    }

    List<LocalUniverse> openUniverses() {
        synchronized (state.gate()) {
            synchronized (state) {
                return state.isClosed() ? List.of() : state.universes.all();
            }
        }
    }

    private @Nullable LocalUniverse findOpen(int number) {
        synchronized (state.gate()) {
            synchronized (state) {
                state.requireOpen();
                return state.universes.find(Require.universe(number));
            }
        }
    }

    private LocalUniverse add(int number, UniverseOptions chosen, boolean mustBeNew) {
        AddressingCheck check = state.driver.addressingCheck();
        List<String> interfaces = check.pin(chosen.addressing().interfaces());
        UniverseOptions options = interfaces.equals(chosen.addressing().interfaces())
                ? chosen
                : chosen.with(chosen.addressing().withInterfaces(interfaces));
        check.requireAll(options.addressing());
        StackHeadroom.require();
        LocalUniverse universe;
        synchronized (state.gate()) {
            synchronized (state) {
                universe = findOpen(number);
                if (universe == null) {
                    universe = state.universes.add(number, options);
                } else if (mustBeNew) {
                    throw exists(number);
                }
            }
        }
        state.sendIfManual();
        return universe;
    }

    private void changeSettings(UnaryOperator<SourceSettings.Builder> how) {
        state.act(() -> state.submit(new SettingsChange(state, settings(), how)));
    }

    private void setRenderTask(@Nullable RenderTask next) {
        state.driver.setRenderer(next);
        if (renderTask != null) {
            renderTask.end();
        }
        renderTask = next;
    }

    private static SacnException exists(int number) {
        return new SacnException(Code.EXISTS, "the source already has universe " + number);
    }

    @Override
    public String toString() {
        return "source \"" + name() + "\" " + cid();
    }
}
