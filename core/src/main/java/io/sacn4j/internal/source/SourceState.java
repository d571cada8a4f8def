package io.sacn4j.internal.source;

import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.SourceDriver;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.platform.thread.StackHeadroom;
import io.sacn4j.protocol.wire.Require;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The callers' side of one source, and the one order of their calls.
 *
 * <p>Every change is an {@link Edit}, and takes this path. It skips the drafts that its thread does not have.
 *
 * <pre>
 * call --> the update's draft --> {@link #share} --> the renderer's draft --> {@link #commit} --> the sender
 *          private to the thread                     seen by every thread
 * </pre>
 *
 * <p>Calls count in the order in which they are shared, except that an update counts from when it began. No call waits for a
 * draft. It takes effect at once, and each draft that counts as earlier {@linkplain Edit#yieldTo yields} to it.
 *
 * <p>This object's monitor is the source's lock. That is held only for the library's own short steps, never by the sending
 * thread, and being a monitor it is given up whatever is thrown. Methods need it unless they say otherwise.
 */
final class SourceState {
    /** Writes a call's slots into an edit. The arguments are passed through, as a lambda that captured them would be allocated. */
    interface SlotWriter<T> {
        void write(Edit edit, int firstSlot, T from, int offset, int count);
    }

    /** Likewise, for reading. */
    interface SlotReader {
        int read(UniverseState universe, @Nullable SourceDraft update, int slot);
    }

    /** A step under the source's lock, with its arguments passed through likewise. */
    interface Step<A, R> {
        @Nullable
        R run(A argument, int number);
    }

    final SourceDriver driver;
    final Outbox outbox;
    final SlotPool pool;
    /** Shared by the universes that start with them, which saves each of thousands its own. */
    final UniverseOptions defaults;
    /** Whether it is the library's own, and apart from the program's updates. */
    final boolean independent;
    /** Universe 0, whose edits carry the settings. */
    final UniverseState itself;

    final DraftList drafts = new DraftList(this);

    private final CallerGate gate = new CallerGate();
    private final UpdateRunner updates;
    private final RendererRegistry renderers;
    private volatile SourceSettings settings;
    private volatile boolean closed;
    private int universeCount;

    SourceState(
            SourceDriver driver,
            SourceSettings settings,
            UniverseOptions defaults,
            UpdateRunner updates,
            RendererRegistry renderers,
            boolean independent) {
        this.driver = driver;
        this.settings = settings;
        this.defaults = defaults;
        this.updates = updates;
        this.renderers = renderers;
        this.independent = independent;
        this.outbox = new Outbox(driver);
        this.pool = new SlotPool(driver.handoff());
        this.itself = new UniverseState(this, 0);
    }

    // The ways in, which take the lock.

    /**
     * Makes a call that only sets slots. These come for every packet, so it allocates nothing and does not probe the stack: its
     * steps are in an order in which an overflow between any two does no harm.
     */
    <T> void setSlots(
            LocalUniverse universe,
            SlotWriter<T> writer,
            int firstSlot,
            T from,
            int offset,
            int count,
            byte @Nullable [] priorities) {
        if (priorities != null) {
            // An overflow must not come between the levels and their priorities.
            StackHeadroom.require();
        }
        synchronized (gate()) {
            synchronized (this) {
                Edit edit = newEdit(universe);
                writer.write(edit, firstSlot, from, offset, count);
                if (priorities != null) {
                    edit.setPriorities(priorities);
                }
                submit(edit);
            }
        }
    }

    /** Makes any other call that changes the source. It first waits if the sending thread is far behind. */
    <R> R change(Supplier<R> call) {
        if (updates.current() == null && renderers.current() == null) {
            outbox.awaitRoom();
        }
        return changeWithoutWaiting(call);
    }

    /** The call may submit any number of edits. No stack overflow comes between them. */
    <R> R changeWithoutWaiting(Supplier<R> call) {
        StackHeadroom.require();
        R result = locked(call);
        outbox.sendIfManual();
        return result;
    }

    /** Like {@link #change(Supplier)}, for one edit of a universe, or of the source if that is null. */
    void change(@Nullable LocalUniverse universe, Consumer<Edit> call) {
        change(() -> {
            Edit edit = newEdit(universe);
            call.accept(edit);
            submit(edit);
            return this;
        });
    }

    <R> R locked(Supplier<R> step) {
        return Objects.requireNonNull(locked((supplier, unused) -> supplier.get(), step, 0));
    }

    <A, R> @Nullable R locked(Step<A, R> step, A argument, int number) {
        synchronized (gate()) {
            synchronized (this) {
                return step.run(argument, number);
            }
        }
    }

    /** Reads a number of a universe. It is a way in of its own only because {@link #locked} would box the result. */
    int read(LocalUniverse universe, SlotReader reader, int slot) {
        synchronized (gate()) {
            synchronized (this) {
                return reader.read(universe.state, requireUsable(universe), slot);
            }
        }
    }

    /** Returns the committed settings. Needs no lock. */
    SourceSettings settings() {
        return settings;
    }

    void setSettings(SourceSettings next) {
        settings = next;
        // The next frame may now be due sooner.
        outbox.wakeAfterWrite();
    }

    int universeCount() {
        return universeCount;
    }

    void countUniverses(int more) {
        universeCount += more;
    }

    /** Needs no lock. */
    boolean isClosed() {
        return closed;
    }

    /** Needs no lock. */
    SacnException refusal() {
        return new SacnException(Code.CLOSED, "the source " + Require.quote(settings.name()) + " is closed");
    }

    /** Returns the draft of the calling thread's update, if it has one. Without one, it sees what every thread sees. */
    @Nullable
    SourceDraft updateDraft() {
        return drafts.find(updates.current());
    }

    /** Tells whether it is closed, unless the caller is finishing a frame, which then goes out whole before the end. */
    boolean isClosedToCaller() {
        if (!closed) {
            return false;
        }
        SourceDraft update = updateDraft();
        boolean finishing = (update != null && !update.closedInside) || drafts.find(renderers.current()) != null;
        return !finishing || !driver.takesChanges();
    }

    /** Throws if the caller may not use the source, or the universe if one is given. Returns {@link #updateDraft()}. */
    @Nullable
    SourceDraft requireUsable(@Nullable LocalUniverse universe) {
        if (isClosedToCaller()) {
            throw refusal();
        }
        SourceDraft update = updateDraft();
        if (universe != null && !universe.isSameAs(universe.state.handle(update))) {
            throw new SacnException(Code.NOT_FOUND, universe + " has been removed from its source");
        }
        return update;
    }

    /** Returns an empty edit of a universe, or of the source if that is null, for the caller to fill and submit. */
    Edit newEdit(@Nullable LocalUniverse universe) {
        requireUsable(universe);
        return pool.takeEdit(universe == null ? itself : universe.state);
    }

    /** Sends one call's edit on its path. */
    void submit(Edit edit) {
        Transaction update = updates.current();
        if (update != null) {
            drafts.use(update).add(edit);
        } else {
            share(edit, null);
        }
    }

    /** Lets every thread see an edit, and sends it on. One that comes from an update counts as made when that began. */
    void share(Edit edit, @Nullable Transaction update) {
        Transaction frame = renderers.current();
        share(edit, update, frame == null ? null : drafts.use(frame));
    }

    /** Like {@link #share(Edit, Transaction)}, into the caller's {@code own} renderer's draft, or past it if that is null. */
    void share(Edit edit, @Nullable Transaction update, @Nullable SourceDraft own) {
        forOtherUpdates(SourceDraft::hide, edit);
        long madeBefore = update == null ? Long.MAX_VALUE : update.number();
        if (edit.stops || edit.universe.isRemovedByARenderer(own)) {
            takeOverFromRenderers(edit.universe, own, madeBefore);
        }
        // Renderers that draw at the same time count in the order in which they end, or each could get into the
        // other's frame. An update in a renderer counts at once, since the next update may build on what it has set.
        if (own == null || update != null) {
            overrideRenderers(edit, own, madeBefore);
        }
        if (own != null) {
            own.add(edit);
        } else {
            commit(edit);
        }
    }

    /** Gives an edit to the sender. Updates yield to it only from now on, or half of a renderer's frame could get out with them. */
    void commit(Edit edit) {
        if (edit.madeDuring > 0) {
            forOtherUpdates(SourceDraft::noteCommitted, edit);
        }
        outbox.write(Edit::commit, edit);
    }

    /** Visits the drafts of the updates that other threads are in, whether or not those have used the source yet. */
    <T> void forOtherUpdates(BiConsumer<SourceDraft, T> action, T argument) {
        for (Transaction update : updates.running()) {
            SourceDraft draft = update.thread() == Thread.currentThread()
                    ? null
                    : closed ? drafts.find(update) : drafts.open(update);
            if (draft != null) {
                StackHeadroom.require();
                action.accept(draft, argument);
            }
        }
    }

    /** Refuses further calls, and has the streams terminated after the updates and renderers that count as earlier. */
    void close() {
        Transaction inside = updates.current() != null ? updates.current() : renderers.current();
        if (inside != null && !closed && driver.isAwaitingPredecessor()) {
            // The earlier source with this CID may be waiting for the caller, who then must not wait for this one.
            drafts.use(inside);
        }
        SourceDraft own = updateDraft();
        if (own != null) {
            own.closedInside = true;
        }
        forOtherUpdates((draft, unused) -> {}, this);
        closed = true;
        drafts.terminateWhenEmpty();
    }

    /** Tells whether the calling thread is in something that the source would wait for. */
    boolean isWaitingForCaller() {
        return updateDraft() != null || drafts.find(renderers.current()) != null || driver.isCallerSending();
    }

    /** Has the edits that other renderers made before an update, or before now, yield to a later one. */
    private void overrideRenderers(Edit later, @Nullable SourceDraft own, long madeBefore) {
        for (Edit edit = later.universe.edits; edit != null; edit = edit.next) {
            if (edit.draft != null && edit.draft != own && !edit.draft.isUpdate() && edit.madeDuring < madeBefore) {
                StackHeadroom.require();
                edit.yieldTo(later);
            }
        }
    }

    /**
     * Puts what other renderers have set on a universe ahead of the caller's edit. A stream must not end without that, and an
     * edit must not be applied to a universe that the sender has yet to remove. Neither can wait for a renderer to return.
     */
    private void takeOverFromRenderers(UniverseState universe, @Nullable SourceDraft own, long madeBefore) {
        for (Edit edit : universe.renderersEdits()) {
            if (edit.draft != own && edit.madeDuring < madeBefore) {
                Edit moved = edit.move();
                if (own != null) {
                    own.add(moved);
                } else {
                    commit(moved);
                }
            }
        }
    }

    /** Returns the monitor to take before the source's lock. */
    private Object gate() {
        if (renderers.current() != null) {
            return this;
        }
        gate.approach();
        return gate;
    }
}
