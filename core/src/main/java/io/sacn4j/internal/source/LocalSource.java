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
import io.sacn4j.internal.send.UniverseOptions;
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
    private enum Field {
        NAME,
        FRAME_RATE,
        KEEP_ALIVE,
        PRIORITY_KEEP_ALIVE,
        PACING
    }

    final SourceState state;

    private final SacnSettings engineSettings;
    private final UpdateRunner updates;
    private final RendererRegistry renderers;
    private final UniverseRegistry universes;
    /** Guarded by the source's lock. */
    private @Nullable RenderTask renderTask;

    LocalSource(SourceState state, SacnSettings engineSettings, UpdateRunner updates, RendererRegistry renderers) {
        this.state = state;
        this.engineSettings = engineSettings;
        this.updates = updates;
        this.renderers = renderers;
        this.universes = new UniverseRegistry(state);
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
        return Objects.requireNonNull(
                state.locked((source, unused) -> source.itself.settings(source.updateDraft()), state, 0));
    }

    @Override
    public void setName(String name) {
        changeSettings(Field.NAME, builder -> builder.name(name));
    }

    @Override
    public void setFrameRate(double frameRate) {
        changeSettings(Field.FRAME_RATE, builder -> builder.frameRate(frameRate));
    }

    @Override
    public void setKeepAlive(Duration keepAlive) {
        changeSettings(Field.KEEP_ALIVE, builder -> builder.keepAlive(keepAlive));
    }

    @Override
    public void setPriorityKeepAlive(Duration keepAlive) {
        changeSettings(Field.PRIORITY_KEEP_ALIVE, builder -> builder.priorityKeepAlive(keepAlive));
    }

    @Override
    public void setPacing(Duration pacing) {
        changeSettings(Field.PACING, builder -> builder.pacing(pacing));
    }

    @Override
    public Universe universe(int number) {
        LocalUniverse universe = state.locked(UniverseRegistry::findToKeep, universes, Require.universe(number));
        return universe != null ? universe : add(number, state.defaults, false);
    }

    @Override
    public Universe addUniverse(int number, UniverseSettings settings) {
        if (findUniverse(number).isPresent()) {
            throw exists(number);
        }
        return add(number, UniverseOptions.of(settings, engineSettings), true);
    }

    @Override
    public Optional<Universe> findUniverse(int number) {
        return Optional.ofNullable(state.locked(UniverseRegistry::find, universes, Require.universe(number)));
    }

    @Override
    public void removeUniverse(int number) {
        Require.universe(number);
        state.change(() -> universes.remove(number));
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
        RenderTask task = state.change(() -> {
            SourceDraft update = state.requireUsable(null);
            RenderTask added = renderers.add(state, renderer);
            if (state.isClosed() || (update != null && update.rendererSetLater)) {
                // It would be ended at once by a call that counts as later.
                added.end();
            } else {
                state.forOtherUpdates((draft, unused) -> draft.rendererSetLater = true, this);
                setRenderTask(added);
            }
            return added;
        });
        return () -> state.locked(() -> renderTask == task && setRenderTask(null));
    }

    @Override
    public void sendSync(int syncAddress) {
        Require.universe(syncAddress);
        state.driver.addressingCheck().prepare(state.defaults.addressing());
        state.outbox.expectPacketsOutsideFrames();
        state.change(null, edit -> edit.action = output -> output.sendSync(syncAddress));
    }

    @Override
    public SendStatistics statistics() {
        if (renderers.current() == null) {
            state.outbox.awaitSending();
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
        if (state.driver.isManual() && nanos >= state.driver.closingPatienceNanos()) {
            finishManual(System.nanoTime());
            return state.driver.isFinished();
        }
        return !state.locked(state::isWaitingForCaller) && state.driver.awaitFinished(nanos);
    }

    /** With {@code atOnce}, a manual source sends all that it has left before this returns, unless user code is under way. */
    void close(boolean atOnce) {
        state.changeWithoutWaiting(() -> {
            if (atOnce) {
                state.outbox.finishAtOnce();
            }
            state.close();
            return setRenderTask(null);
        });
    }

    /** Gives other threads' updates on a closed manual source their time, and then ends it without them. */
    void finishManual(long closedNanos) throws InterruptedException {
        long patienceNanos = state.driver.closingPatienceNanos() - (System.nanoTime() - closedNanos);
        if (!state.driver.isFinished()
                && !state.locked(state::isWaitingForCaller)
                && !state.driver.awaitFinished(patienceNanos)) {
            state.driver.finishNow();
        }
    }

    List<LocalUniverse> openUniverses() {
        return state.locked(universes::all);
    }

    private LocalUniverse add(int number, UniverseOptions chosen, boolean mustBeNew) {
        state.locked((source, unused) -> source.requireUsable(null), state, 0);
        AddressingCheck check = state.driver.addressingCheck();
        List<String> interfaces = check.pin(chosen.addressing().interfaces());
        UniverseOptions options = interfaces.equals(chosen.addressing().interfaces())
                ? chosen
                : chosen.with(chosen.addressing().withInterfaces(interfaces));
        check.requireAll(options.addressing());
        return state.change(() -> {
            LocalUniverse found = universes.findToKeep(number);
            if (found != null && mustBeNew) {
                throw exists(number);
            }
            return found != null ? found : universes.add(number, options.equals(state.defaults) ? null : options);
        });
    }

    private void changeSettings(Field field, UnaryOperator<SourceSettings.Builder> how) {
        state.change(null, edit -> {
            // Throws if the settings would not be valid.
            how.apply(settings().toBuilder()).build();
            edit.settings = new Assignments<>(field, how);
        });
    }

    /** Ends the one before, and tells whether there was one. */
    private boolean setRenderTask(@Nullable RenderTask next) {
        RenderTask before = renderTask;
        state.driver.setRenderer(next);
        if (before != null) {
            before.end();
        }
        renderTask = next;
        return before != null;
    }

    private static SacnException exists(int number) {
        return new SacnException(Code.EXISTS, "the source already has universe " + number);
    }

    @Override
    public String toString() {
        return "source \"" + name() + "\" " + cid();
    }
}
