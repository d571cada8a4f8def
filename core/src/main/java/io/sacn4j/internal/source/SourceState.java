package io.sacn4j.internal.source;

import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.BatchHandoff;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceDriver;
import io.sacn4j.internal.send.SourceOutput;
import io.sacn4j.platform.thread.StackHeadroom;
import io.sacn4j.protocol.wire.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The callers' side of one source: what has been committed, who is in the middle of changing it, and the way to the sender.
 *
 * <p>Its monitor is the source's lock. That is held only for the library's own short steps, never by the sending thread,
 * and being a monitor it is given up whatever is thrown. Methods need it unless they say otherwise.
 */
final class SourceState implements BatchHandoff.Write<ChangeBatch> {
    final SourceDriver driver;
    final SlotPool pool;
    final UniverseRegistry universes = new UniverseRegistry(this);
    final SenderBacklog backlog;

    private final CallerGate gate = new CallerGate();
    private final UpdateRunner updates;
    private final RendererRegistry renderers;
    private final BatchHandoff<ChangeBatch> handoff;
    /** The drafts of the updates that have touched this source. There is rarely more than one. */
    private final List<SourceDraft> drafts = new ArrayList<>(1);
    /** The renderers that are drawing for it, and those that have written to it and so hold its changes back. */
    private final List<RenderTask> drawing = new ArrayList<>(1);

    private final List<RenderTask> holding = new ArrayList<>(1);
    private volatile SourceSettings settings;
    private volatile boolean closed;
    private volatile boolean terminated;
    private volatile boolean finishesAtOnce;
    private volatile boolean sendsOutsideFrames;
    private @Nullable SourceDraft spareDraft;
    private @Nullable UniverseDraft singleCall;
    // What is being committed, in fields so that a commit allocates nothing.
    private @Nullable DraftChange committingChange;
    private @Nullable SourceDraft committingDraft;

    SourceState(SourceDriver driver, SourceSettings settings, UpdateRunner updates, RendererRegistry renderers) {
        this.driver = driver;
        this.settings = settings;
        this.updates = updates;
        this.renderers = renderers;
        this.handoff = driver.handoff();
        this.pool = new SlotPool(handoff);
        this.backlog = new SenderBacklog(driver);
    }

    /** Returns the monitor to take before the source's lock. */
    Object gate() {
        if (renderers.current() != null) {
            return this;
        }
        gate.approach();
        return gate;
    }

    /** Needs no lock. */
    SourceSettings settings() {
        return settings;
    }

    void setSettings(SourceSettings next) {
        settings = next;
    }

    /** Needs no lock. */
    boolean isClosed() {
        return closed;
    }

    /** Throws if it is closed, unless the caller is finishing a frame, which then goes out whole before the end. */
    void requireOpen() {
        if (closed) {
            SourceDraft own = existingDraft();
            boolean finishing = (own != null && !own.closedInside) || isCallerDrawing();
            if (!finishing || !driver.takesChanges()) {
                throw refusal();
            }
        }
    }

    /** Needs no lock. */
    SacnException refusal() {
        return new SacnException(Code.CLOSED, "the source " + Require.quote(settings.name()) + " is closed");
    }

    /** Returns the calling thread's update's draft of this source, if it has made one. */
    @Nullable
    SourceDraft existingDraft() {
        Update update = drafts.isEmpty() ? null : updates.current();
        for (int i = 0; update != null && i < drafts.size(); i++) {
            if (drafts.get(i).update == update) {
                return drafts.get(i);
            }
        }
        return null;
    }

    /** Returns the draft that the calling thread's changes go into, or null if it is in no update. */
    @Nullable
    SourceDraft openDraft() {
        requireOpen();
        Update update = updates.current();
        if (update == null) {
            return null;
        }
        SourceDraft draft = existingDraft();
        if (draft == null) {
            StackHeadroom.require();
            draft = spareDraft != null ? spareDraft : new SourceDraft(this, update);
            spareDraft = null;
            draft.update = update;
            update.touch(draft);
            drafts.add(draft);
        }
        return draft;
    }

    /** Returns the draft for one call's change to a universe. The call must end with {@link #submit(UniverseDraft)}. */
    UniverseDraft draftOf(UniverseState universe) {
        SourceDraft own = openDraft();
        UniverseDraft draft;
        if (own != null) {
            draft = own.of(universe);
        } else {
            singleCall = singleCall != null ? singleCall : new UniverseDraft(universe);
            draft = singleCall;
            draft.start(universe, null);
        }
        if (universe.removed || draft.removesUniverse()) {
            throw new SacnException(Code.NOT_FOUND, universe + " has been removed from its source");
        }
        return draft;
    }

    /** Commits a draft now, unless it is part of an update. */
    void submit(UniverseDraft draft) {
        if (draft.owner == null) {
            commit(draft);
        }
    }

    /** Commits a change now, or adds it to the calling thread's update. */
    void submit(DraftChange change) {
        SourceDraft own = openDraft();
        if (own == null) {
            commit(change);
        } else {
            own.add(change);
        }
    }

    /** Commits a change now, even inside an update. */
    void commit(DraftChange change) {
        committingChange = change;
        committingDraft = null;
        write();
    }

    /** Ends an update's part in this source, and commits it or drops it. */
    void finish(SourceDraft draft, boolean commit) {
        try {
            if (commit) {
                committingChange = null;
                committingDraft = draft;
                write();
            }
        } finally {
            draft.clear();
            drafts.remove(draft);
            spareDraft = draft;
            terminateIfClosed();
        }
    }

    /** Makes several commits reach the sender together. The action must be the library's own code. */
    void commitTogether(Runnable commits) {
        handoff.hold();
        try {
            commits.run();
        } finally {
            handoff.release();
            driver.wake();
        }
    }

    @Override
    public boolean addTo(ChangeBatch batch) {
        if (committingChange != null) {
            committingChange.commit(batch);
        } else if (committingDraft != null) {
            committingDraft.commit(batch);
        }
        return batch.size() > 0;
    }

    /** Adds an action for the sender to the batch that is being written. */
    void post(ChangeBatch batch, Consumer<SourceOutput> action) {
        batch.add(action);
        backlog.actionAdded(batch.size());
    }

    /** Lets a renderer draw one frame; false if the source is closed. */
    boolean beginDrawing(RenderTask task) {
        return !closed && drawing.add(task);
    }

    /** Ends a renderer's call, and lets what it has set go to the sender. */
    void endDrawing(RenderTask task) {
        drawing.remove(task);
        if (holding.remove(task)) {
            handoff.release();
            wakeSender();
        }
        terminateIfClosed();
    }

    /**
     * Refuses further changes, and has the streams terminated once no update or renderer is under way.
     *
     * @param atOnce whether a manual source is then to finish without pauses, because nobody will process it again
     */
    void close(boolean atOnce) {
        SourceDraft own = existingDraft();
        if (own != null) {
            own.closedInside = true;
        }
        finishesAtOnce |= atOnce && driver.isManual();
        closed = true;
        driver.beginClosing();
        terminateIfClosed();
    }

    /** Tells whether the calling thread is in an update or a renderer that the source would wait for. */
    boolean isWaitingForCaller() {
        return existingDraft() != null || isCallerDrawing();
    }

    /** Tells whether {@link #sendIfManual} has work. Needs no lock. */
    boolean needsCallerToSend() {
        return driver.isManual() && (backlog.hasActions() || (terminated && finishesAtOnce));
    }

    /** A manual source has no thread to do what cannot wait for a frame, so the caller does. Must be called without the lock. */
    void sendIfManual() {
        if (terminated && finishesAtOnce) {
            driver.finishNow();
        } else if (needsCallerToSend()) {
            driver.applyChangesNow(sendsOutsideFrames || backlog.isLong());
        }
    }

    /** Runs a rare change that does not replace earlier ones, under the lock. Must be called without it. */
    void act(Runnable change) {
        StackHeadroom.require();
        awaitRoom();
        synchronized (gate()) {
            synchronized (this) {
                change.run();
            }
        }
        sendIfManual();
    }

    /** Like {@link #act}, for a packet outside the frames. */
    void sendAtOnce(Runnable change) {
        sendsOutsideFrames = true;
        act(change);
    }

    /** Waits while the sender is far behind. Must be called without the lock. */
    void awaitRoom() {
        if (backlog.isLong() && updates.current() == null && renderers.current() == null) {
            backlog.awaitRoom();
        }
    }

    private boolean isCallerDrawing() {
        return drawing.contains(renderers.current()) || holding.contains(renderers.current());
    }

    private void write() {
        RenderTask task = renderers.current();
        if (task != null && !holding.contains(task)) {
            StackHeadroom.require();
            task.holds(this);
            holding.add(task);
            handoff.hold();
        }
        if (handoff.write(this)) {
            wakeSender();
        }
    }

    private void wakeSender() {
        if (backlog.hasActions()) {
            driver.wake();
        } else {
            driver.wakeIfResting();
        }
    }

    private void terminateIfClosed() {
        if (closed && !terminated && drafts.isEmpty() && drawing.isEmpty() && holding.isEmpty()) {
            committingChange = new SenderAction(this, SourceOutput::close);
            committingDraft = null;
            handoff.write(this);
            terminated = true;
            driver.wake();
        }
    }
}
