package io.sacn4j.cli.grid;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.event.EventText;
import io.sacn4j.tools.receive.UniverseAdder;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The live view of a receiver. One thread calls {@link #refresh()} every {@link #REFRESH}. */
public final class Grid implements AutoCloseable {
    /** The time from one drawing to the next. */
    public static final Duration REFRESH = Duration.ofMillis(66);

    private static final long SURVEY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Events leave a warning on show for this long: its cause may bring many. */
    private static final long WARNING_NANOS = TimeUnit.SECONDS.toNanos(20);

    private static final int MAX_DIGITS = 5;

    private final Context context;
    private final Screen screen;
    private final Sacn sacn;
    private final Receiver receiver;
    private final boolean listed;
    private final GridLayout page;
    private final Registration diversion;
    private UniverseSet active = UniverseSet.of();
    private long surveyedNanos;
    private boolean settled;
    private String digits = "";
    private volatile int universe;
    private volatile String caption = "";
    private volatile String notice = "";
    private volatile long warnedNanos;

    /**
     * Takes over a screen, and the messages for stderr, until it is closed.
     *
     * @param listed whether the arrow keys step through the receiver's universes, not just the active ones
     */
    public Grid(Context context, Screen screen, Sacn sacn, Receiver receiver, boolean listed) {
        this.context = context;
        this.screen = screen;
        this.sacn = sacn;
        this.receiver = receiver;
        this.listed = listed;
        page = new GridLayout(context.terminals().colour());
        universe = receiver.universes().stream().findFirst().orElse(1);
        surveyedNanos = sacn.clock().nanoTime() - SURVEY_NANOS;
        warnedNanos = sacn.clock().nanoTime() - WARNING_NANOS;
        diversion = context.messages().divert(this::showMessage);
        receiver.onEvent(event -> {
            if (event.universe() == universe && sacn.clock().nanoTime() - warnedNanos >= WARNING_NANOS) {
                EventText.of(event).ifPresent(text -> notice = text);
            }
        });
    }

    /** Shows a few sentences above the slots. Any thread may call this. */
    public void setCaption(String caption) {
        this.caption = caption;
    }

    /** Acts on the keys that were pressed, and draws. */
    public void refresh() {
        survey();
        Key.strokes(screen.typed()).forEach(this::press);
        ReceiveStatistics statistics = sacn.statistics();
        long overflowed = statistics.kernelDrops().orElse(0);
        String universes = Words.number(active.size()) + " active";
        String dropped = overflowed > 0 ? "  at least " + Words.number(overflowed) + " dropped here" : "";
        List<String> counts = List.of(
                universes + "  " + Words.count(statistics.received(), "packet") + dropped,
                universes + dropped,
                overflowed > 0 ? Words.number(overflowed) + "+ dropped" : "");
        String prompt = digits.isEmpty() ? notice : "Go to universe " + digits + "_";
        screen.show(page.draw(
                UniverseSnapshot.of(receiver, universe), counts, caption, prompt, screen.columns(), screen.rows()));
    }

    /** Gives the screen back, and repeats the messages that would otherwise vanish with it. */
    @Override
    public void close() {
        screen.close();
        diversion.close();
    }

    private void showMessage(String message) {
        warnedNanos = sacn.clock().nanoTime();
        notice = message;
    }

    /** Listing the active universes holds up reception for as long as there are universes, so it is done less often. */
    private void survey() {
        long now = sacn.clock().nanoTime();
        if (now - surveyedNanos >= SURVEY_NANOS) {
            surveyedNanos = now;
            active = receiver.activeUniverses();
            if (!settled && !active.isEmpty()) {
                settled = true;
                universe = active.iterator().next();
            }
        }
    }

    private void press(String stroke) {
        if (stroke.matches("[0-9]") && digits.length() < MAX_DIGITS) {
            digits += stroke;
        }
        Key.of(stroke).ifPresent(key -> {
            switch (key) {
                case NEXT -> step(choices(), 1);
                case PREVIOUS -> step(choices(), -1);
                case NEXT_ACTIVE -> step(active, 1);
                case UP -> page.scroll(-1);
                case DOWN -> page.scroll(1);
                case PAGE_UP -> page.scroll(-page.visibleRows());
                case PAGE_DOWN -> page.scroll(page.visibleRows());
                case FORMAT -> page.nextFormat();
                case ENTER -> goToDigits();
                case ERASE -> digits = digits.substring(0, Math.max(0, digits.length() - 1));
                case QUIT -> context.stop().request();
            }
        });
    }

    private UniverseSet choices() {
        return listed ? receiver.universes() : active;
    }

    private void step(UniverseSet among, int direction) {
        int[] numbers = among.plus(UniverseSet.of(universe)).stream().toArray();
        if (numbers.length == 1) {
            notice = "There is no other universe to step to; type a number to go to one.";
        } else {
            show(numbers[Math.floorMod(Arrays.binarySearch(numbers, universe) + direction, numbers.length)]);
        }
    }

    private void goToDigits() {
        try {
            if (!digits.isEmpty()) {
                int wanted = Integer.parseInt(digits);
                UniverseAdder.add(receiver, UniverseSet.of(wanted), E131.MAX_UNIVERSE);
                show(wanted);
            }
        } catch (IllegalArgumentException | SacnException refused) {
            notice = String.valueOf(refused.getMessage());
        }
        digits = "";
    }

    private void show(int wanted) {
        settled = true;
        if (wanted != universe) {
            universe = wanted;
            notice = "";
        }
    }
}
