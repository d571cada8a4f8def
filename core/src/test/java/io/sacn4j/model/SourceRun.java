package io.sacn4j.model;

import static io.sacn4j.model.Seeds.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.model.SourceCalls.Call;
import io.sacn4j.model.SourceCalls.Target;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/**
 * One seed of the source's model: random calls in updates, nested updates and renderers, some from another thread, made on
 * two real sources and on {@link PlainSources}. The model keeps the manual's order in the dumbest way. An update works on a
 * copy, and what the other thread calls meanwhile is called again on that copy at the end.
 */
final class SourceRun {
    private static final class Undone extends RuntimeException {}

    private final SplittableRandom random;
    private final List<String> story;
    private final CallCoverage coverage;
    private final Executor otherThread;
    private final VirtualNetwork network = new VirtualNetwork();
    private final SourceAudience audience = new SourceAudience(network);
    private final Sacn sacn = network.open();
    private final SourceCalls calls;
    private final Source[] sources = new Source[2];
    private final Set<Integer> blurred = new HashSet<>();

    /** What every thread sees, followed by the view of each nested update. */
    private final List<PlainSources> views = new ArrayList<>(List.of(new PlainSources()));

    private final List<Call> later = new ArrayList<>();
    private final Set<Integer> closedInside = new HashSet<>();
    /** The universes on which a stream has ended during the update or renderer under way. */
    private final Set<Integer> endedInside = new HashSet<>();
    /** Those on which the other thread has set something meanwhile. */
    private final Set<Integer> setMeanwhile = new HashSet<>();

    private final Thread ownThread = Thread.currentThread();
    private boolean drawing;
    private int millisInUpdate;

    SourceRun(SplittableRandom random, List<String> story, CallCoverage coverage, Executor otherThread) {
        this.random = random;
        this.story = story;
        this.coverage = coverage;
        this.otherThread = otherThread;
        this.calls = new SourceCalls(random, audience.nodes(), audience.sampleFrame(), coverage);
        sacn.onError(error -> assertThat(error.code()).isEqualTo(Code.INEFFECTIVE_SETTING));
    }

    void run() {
        open(0);
        open(1);
        for (int round = 0; round < 6; round++) {
            for (int step = random.nextInt(1, 7); step > 0; step--) {
                step();
                endedInside.clear();
                setMeanwhile.clear();
                reopenClosed();
            }
            story.add("settle");
            network.advance(Duration.ofSeconds(4));
            audience.requireShowing(shared(), blurred);
            shared().lastLooks.clear();
            blurred.clear();
        }
        network.close();
    }

    private void step() {
        switch (random.nextInt(views.size() > 3 ? 14 : 20)) {
            case 0, 1 -> pass();
            case 2, 3, 4, 5 ->
                CompletableFuture.runAsync(() -> call(0), otherThread).join();
            case 6 -> close();
            case 14, 15, 16, 17 -> update();
            case 18, 19 -> draw();
            default -> call(views.size() - 1);
        }
    }

    private void steps() {
        for (int step = random.nextInt(1, 6); step > 0; step--) {
            step();
        }
    }

    private void call(int depth) {
        Call call = calls.next();
        int source = PlainSources.sourceOf(call.universe());
        boolean isLater = depth == 0 && views.size() > 1;
        story.add("  ".repeat(depth) + (isOtherThread() ? "other: " : "") + call.text());
        PlainSources view = views.get(depth);
        boolean closed = view.closed.contains(source) || (depth > 0 && closedInside.contains(source));
        Code refusal = closed ? Code.CLOSED : call.refusal().apply(view.copy());
        if (!closed && call.added() != null && !view.universes.containsKey(call.universe())) {
            add(call, depth);
        }
        SacnException thrown =
                catchThrowableOfType(SacnException.class, () -> call.real().accept(sources[source]));
        assertThat(thrown == null ? null : thrown.code()).isEqualTo(refusal);
        if (refusal == null) {
            view.hasEnded = false;
            call.model().accept(view);
            noteBlur(call, view.hasEnded);
        }
        if (isLater && (refusal == null || (!closed && call.target() == Target.UNIVERSE))) {
            later.add(refusal == null ? call : lookUp(call));
        }
        if (!closed) {
            requireReadBack(source, view);
        }
    }

    /** A refused call on a universe has still asked for that universe. */
    private static Call lookUp(Call call) {
        return new Call(
                "",
                call.universe(),
                Target.UNIVERSE,
                null,
                null,
                false,
                null,
                model -> model.universe(call.universe()));
    }

    /** A universe that an update adds is there for everybody at once, and stays, unless it is missing only for that update. */
    private void add(Call call, int depth) {
        boolean atOnce = !shared().universes.containsKey(call.universe())
                && later.stream()
                        .noneMatch(other -> other.universe() == call.universe() && other.target() != Target.SOURCE)
                && depth > 0;
        for (int each = atOnce ? 0 : depth; each <= depth; each++) {
            views.get(each).universes.putIfAbsent(call.universe(), call.added().copy());
        }
    }

    /**
     * Levels that another thread sets during an update have been sent by the time it returns. So no stream is then given an
     * older look to end with.
     */
    private void noteBlur(Call call, boolean ends) {
        int number = call.universe();
        boolean inside = drawing || views.size() > 1;
        boolean setsMeanwhile = inside && !ends && isOtherThread();
        // A destination that is removed during a renderer's call ends with the frame before.
        boolean dropsMeanwhile = drawing && isOtherThread() && shared().hasDroppedRoute;
        shared().hasDroppedRoute = false;
        if (call.blursLastLook()
                || dropsMeanwhile
                || (ends && later.stream().anyMatch(other -> other.text().startsWith(number + " setLevels")))
                || (setsMeanwhile && endedInside.contains(number))
                || (ends && !isOtherThread() && setMeanwhile.contains(number))) {
            blurred.add(number);
        }
        if (inside && ends) {
            endedInside.add(number);
        } else if (setsMeanwhile) {
            setMeanwhile.add(number);
        }
    }

    private boolean isOtherThread() {
        return Thread.currentThread() != ownThread;
    }

    private void update() {
        int source = random.nextInt(2);
        if (views.get(views.size() - 1).closed.contains(source) || closedInside.contains(source)) {
            return;
        }
        boolean fails = random.nextInt(4) == 0;
        story.add("  ".repeat(views.size() - 1) + "update " + source + " {");
        views.add(views.get(views.size() - 1).copy());
        try {
            sources[source].update(() -> {
                steps();
                if (fails) {
                    throw new Undone();
                }
            });
        } catch (Undone expected) {
            story.add("throw");
        }
        story.add("}");
        PlainSources result = views.remove(views.size() - 1);
        if (views.size() == 1) {
            later.forEach(call -> call.model().accept(result));
            result.closed.addAll(shared().closed);
            later.clear();
            closedInside.clear();
            millisInUpdate = 0;
        }
        if (!fails) {
            views.set(views.size() - 1, result);
        }
    }

    private void draw() {
        int source = random.nextInt(2);
        if (drawing || views.size() > 1) {
            return;
        }
        drawing = true;
        CompletableFuture<Void> drawn = new CompletableFuture<>();
        Registration renderer = sources[source].onFrame((frame, nanos) -> {
            if (frame == 0) {
                story.add("draw " + source + " {");
                drawn.completeAsync(
                        () -> {
                            steps();
                            return null;
                        },
                        Runnable::run);
                story.add("}");
            }
        });
        for (int millis = 0; !drawn.isDone(); millis++) {
            assertThat(millis).isLessThan(1000);
            network.advance(Duration.ofMillis(1));
        }
        drawn.join();
        renderer.close();
        drawing = false;
    }

    private void pass() {
        int millis = pick(random, 0, 1, 10, 25, 100);
        // Closing waits only so long for an update.
        if (!drawing && (views.size() == 1 || millisInUpdate + millis < 50)) {
            millisInUpdate += views.size() == 1 ? 0 : millis;
            story.add("pass " + millis);
            network.advance(Duration.ofMillis(millis));
        }
    }

    private void close() {
        int source = random.nextInt(2);
        if (drawing) {
            return;
        }
        if (views.size() > 1 && random.nextBoolean()) {
            story.add("other: close " + source);
            CompletableFuture.runAsync(sources[source]::close, otherThread).join();
        } else if (views.size() > 1 || random.nextBoolean()) {
            story.add("close " + source);
            sources[source].close();
            closedInside.add(source);
        } else {
            story.add("closeAndWait " + source);
            assertThat(catchThrowableOfType(
                            InterruptedException.class,
                            () -> assertThat(sources[source].closeAndWait(Duration.ofSeconds(1)))
                                    .isTrue()))
                    .isNull();
        }
        shared().closed.add(source);
    }

    private void reopenClosed() {
        closedInside.clear();
        for (int source : List.copyOf(shared().closed)) {
            shared().terminate(source);
            open(source);
        }
    }

    private void open(int source) {
        SourceSettings settings = SourceSettings.builder("New")
                .cid(new UUID(1, 1 + source))
                .immediate(random.nextInt(4) == 0)
                .repeatUnchanged(random.nextInt(4) == 0)
                .build();
        sources[source] = coverage.watch(Source.class, sacn.source(settings));
        shared().closed.remove(source);
        settingsOf(settings).forEach((name, value) -> shared().settings.put(List.of(source, name), value));
    }

    private void requireReadBack(int index, PlainSources view) {
        Source source = sources[index];
        settingsOf(source.settings())
                .forEach((name, value) -> assertThat(value).isEqualTo(view.settings.get(List.of(index, name))));
        assertThat(source.name()).isEqualTo(source.settings().name());
        assertThat(source.cid().getLeastSignificantBits()).isEqualTo(1 + index);
        assertThat(source.statistics().unsent()).isZero();
        assertThat(source.universes())
                .containsExactlyElementsOf(view.universes.keySet().stream()
                        .filter(number -> PlainSources.sourceOf(number) == index)
                        .toList());
        for (int number : source.universes()) {
            Universe real =
                    coverage.watch(Universe.class, source.findUniverse(number).orElseThrow());
            PlainUniverse plain = view.universe(number);
            assertThat(List.of(real.number(), real.priority(), real.isPreview(), real.syncAddress(), real.onSyncLoss()))
                    .isEqualTo(List.of(number, plain.priority, plain.preview, plain.syncAddress, plain.onSyncLoss));
            assertThat(real.slotCount()).isEqualTo(plain.levels == null ? 0 : plain.levels.size());
            assertThat(IntStream.range(0, SourceCalls.SLOTS)
                            .map(slot -> real.level(1 + slot))
                            .toArray())
                    .isEqualTo(IntStream.range(0, SourceCalls.SLOTS)
                            .map(plain::level)
                            .toArray());
            assertThat(List.of(real.isMulticast(), !real.interfaces().isEmpty()))
                    .containsOnly(plain.places.contains(PlainUniverse.GROUP));
            assertThat(real.destinations())
                    .isEqualTo(plain.places.stream()
                            .filter(place -> place != PlainUniverse.GROUP)
                            .map(audience.nodes()::get)
                            .toList());
        }
    }

    private static Map<String, Object> settingsOf(SourceSettings settings) {
        return Map.of(
                "name", settings.name(),
                "frameRate", settings.frameRate(),
                "keepAlive", settings.keepAlive(),
                "priorityKeepAlive", settings.priorityKeepAlive(),
                "pacing", settings.pacing());
    }

    private PlainSources shared() {
        return views.get(0);
    }
}
