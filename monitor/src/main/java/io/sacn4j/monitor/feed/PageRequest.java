package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sacn4j.monitor.compare.Sides;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.levels.TracedSlot;
import io.sacn4j.monitor.timeline.Position;
import io.sacn4j.monitor.transmit.KeypadLine;
import io.sacn4j.monitor.transmit.ManualSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.look.Levels;
import io.sacn4j.tools.text.SafeText;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** A message from a page. Every field is required. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = PageRequest.Next.class, name = "next"),
    @JsonSubTypes.Type(value = PageRequest.Watch.class, name = "watch"),
    @JsonSubTypes.Type(value = PageRequest.Seek.class, name = "seek"),
    @JsonSubTypes.Type(value = PageRequest.Step.class, name = "step"),
    @JsonSubTypes.Type(value = PageRequest.Pause.class, name = "pause"),
    @JsonSubTypes.Type(value = PageRequest.Resume.class, name = "resume"),
    @JsonSubTypes.Type(value = PageRequest.StartFlicker.class, name = "startFlicker"),
    @JsonSubTypes.Type(value = PageRequest.StopFlicker.class, name = "stopFlicker"),
    @JsonSubTypes.Type(value = PageRequest.Dismiss.class, name = "dismiss"),
    @JsonSubTypes.Type(value = PageRequest.LookPiece.class, name = "lookPiece"),
    @JsonSubTypes.Type(value = PageRequest.SendLook.class, name = "sendLook"),
    @JsonSubTypes.Type(value = PageRequest.Fader.class, name = "fader"),
    @JsonSubTypes.Type(value = PageRequest.Keypad.class, name = "keypad"),
    @JsonSubTypes.Type(value = PageRequest.ChannelCheck.class, name = "check"),
    @JsonSubTypes.Type(value = PageRequest.RunEffect.class, name = "effect"),
    @JsonSubTypes.Type(value = PageRequest.Priority.class, name = "priority"),
    @JsonSubTypes.Type(value = PageRequest.Release.class, name = "release")
})
sealed interface PageRequest {
    /** Does what is asked, or throws {@link IllegalArgumentException} with a message for the user. */
    void apply(OpenPages openPages, PageSession page);

    /** The page has drawn the last update and can take another. A hidden page wants only one a second. */
    record Next(boolean hidden) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            page.grantUpdate(hidden);
        }
    }

    /** The part of the timeline that is in view. */
    record Window(long fromNanos, long toNanos) {}

    /**
     * All that the page has in view, in place of what it had.
     *
     * @param view the name of the open view, which chooses among the lists
     * @param universe the universe whose detail or faders are shown
     * @param source the number of the source whose own slots the detail shows, or -1 for the output
     * @param levels the universes whose bare levels are shown
     */
    record Watch(
            String view,
            int universe,
            int address,
            int source,
            Sides compared,
            List<Integer> levels,
            List<TracedSlot> traces,
            int scopeSeconds,
            Window window)
            implements PageRequest {
        static final int MAX_LEVELS = 256;
        static final int MAX_TRACES = 8;
        static final int MAX_SCOPE_SECONDS = 60;
        static final Watch NOTHING = new Watch(
                "",
                1,
                1,
                -1,
                new Sides(Sides.AUTOMATIC, Sides.AUTOMATIC),
                List.of(),
                List.of(),
                1,
                new Window(0, Long.MAX_VALUE));

        @Override
        public void apply(OpenPages openPages, PageSession page) {
            Ranges.universe(universe);
            Ranges.address(address);
            Ranges.check("the count of universes in view", levels.size(), 0, MAX_LEVELS);
            Ranges.check("the count of scope traces", traces.size(), 0, MAX_TRACES);
            Ranges.check("the seconds in the scope", scopeSeconds, 1, MAX_SCOPE_SECONDS);
            levels.forEach(Ranges::universe);
            openPages.network.listenTo(askedFor());
            page.watch(this);
        }

        UniverseSet traced() {
            return UniverseSet.of(traces.stream().mapToInt(TracedSlot::universe).toArray());
        }

        /** Returns the universes whose frames a step goes by. */
        UniverseSet inView() {
            UniverseSet shown = view.equals("scope") ? traced() : Ranges.setOf(levels);
            return shown.isEmpty() ? UniverseSet.of(universe) : shown;
        }

        private UniverseSet askedFor() {
            return switch (view) {
                case "universe", "transmit" -> traced().plus(UniverseSet.of(universe));
                case "pixels" -> traced().plus(Ranges.setOf(levels));
                default -> traced();
            };
        }
    }

    /** Shows the moment at this time, or the nearest that is kept. */
    record Seek(long nanos) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            page.rewind.move(position -> position.seek(nanos));
        }
    }

    /** Shows the next frame of the universes in view for 1, or the one before for -1. */
    record Step(int by) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            page.rewind.step(by);
        }
    }

    record Pause() implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            page.rewind.move(Position::pause);
        }
    }

    /** Returns to the present, or plays a capture on. */
    record Resume() implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            page.rewind.move(Position::resume);
        }
    }

    /** Starts the flicker finder on ranges such as 1-4,9, or on everything if the text is blank. */
    record StartFlicker(String universes) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.network.flicker.start(
                    universes.isBlank() ? UniverseSet.range(1, E131.MAX_UNIVERSE) : UniverseSet.parse(universes));
            openPages.refreshSoon();
        }
    }

    record StopFlicker() implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.network.flicker.stop();
            openPages.refreshSoon();
        }
    }

    /** Stops showing the lost source with this number, or all of them for -1. */
    record Dismiss(int source) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.network.dismissLost(source);
            openPages.refreshSoon();
        }
    }

    /** Some bytes of a look file, in Base64. The file is read when the last have come. */
    record LookPiece(String name, long size, int offset, String bytes) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            try {
                page.upload
                        .add(name, size, offset, Base64.getDecoder().decode(bytes))
                        .ifPresent(look -> {
                            openPages.load(SafeText.terminal(name), look);
                            page.reply(PageReply.done("look"));
                            openPages.network.listenTo(
                                    Ranges.setOf(look.universes().keySet()));
                        });
            } catch (IllegalArgumentException refused) {
                page.reply(PageReply.refusal("look", refused));
            }
        }
    }

    /** Sends the loaded look, if it is still the one with this number. */
    record SendLook(int number) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            ManualSource manualSource = openPages.manualSource();
            LoadedLook loaded = openPages.look();
            if (number == 0 || number != loaded.description().number()) {
                throw new IllegalArgumentException("that look is not the one that is loaded now, so nothing was sent");
            }
            manualSource.send(loaded.look());
        }
    }

    record Fader(int universe, int address, int level) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.manualSource().setLevel(universe, address, level);
        }
    }

    /** A line of the keypad, and the addresses that were selected before it. */
    record Keypad(int universe, String text, List<Integer> selection) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            ManualSource manualSource = openPages.manualSource();
            try {
                KeypadLine line = KeypadLine.parse(text, selection);
                Levels levels = line.levels();
                if (levels != null) {
                    manualSource.setLevels(universe, levels);
                }
                page.reply(new PageReply("keypad", "", 0, line.selection()));
            } catch (KeypadLine.LineException wrong) {
                page.reply(new PageReply("keypad", String.valueOf(wrong.getMessage()), wrong.position, selection));
            }
        }
    }

    record ChannelCheck(int universe, int address, int level) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.manualSource().check(universe, address, level);
        }
    }

    /** Runs an effect, or none if the name is empty. */
    record RunEffect(int universe, String name) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.manualSource().setEffect(universe, name.isEmpty() ? null : effect());
        }

        private Effect effect() {
            for (Effect effect : Effect.values()) {
                if (effect.name().equals(name.toUpperCase(Locale.ROOT))) {
                    return effect;
                }
            }
            throw new IllegalArgumentException("effect '" + name + "' is not one of " + List.of(Effect.values()));
        }
    }

    record Priority(int priority, boolean touchedOnly) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.manualSource().setPriority(priority, touchedOnly);
        }
    }

    record Release() implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.release();
        }
    }
}
