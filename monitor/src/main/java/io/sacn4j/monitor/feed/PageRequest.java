package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.levels.TracedSlot;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import java.util.List;
import java.util.Locale;

/** A message from a page. Every field is required. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = PageRequest.Next.class, name = "next"),
    @JsonSubTypes.Type(value = PageRequest.Watch.class, name = "watch"),
    @JsonSubTypes.Type(value = PageRequest.StartFlicker.class, name = "startFlicker"),
    @JsonSubTypes.Type(value = PageRequest.StopFlicker.class, name = "stopFlicker"),
    @JsonSubTypes.Type(value = PageRequest.Fader.class, name = "fader"),
    @JsonSubTypes.Type(value = PageRequest.Keypad.class, name = "keypad"),
    @JsonSubTypes.Type(value = PageRequest.Check.class, name = "check"),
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

    /**
     * All that the page has in view, in place of what it had.
     *
     * @param view the name of the open view, which chooses among the lists
     * @param universe the universe whose detail or faders are shown
     * @param levels the universes whose bare levels are shown
     */
    record Watch(String view, int universe, int address, List<Integer> levels, List<TracedSlot> traces)
            implements PageRequest {
        static final int MAX_LEVELS = 256;
        static final int MAX_TRACES = 8;
        static final Watch NOTHING = new Watch("", 1, 1, List.of(), List.of());

        @Override
        public void apply(OpenPages openPages, PageSession page) {
            Ranges.universe(universe);
            Ranges.address(address);
            Ranges.check("the count of universes in view", levels.size(), 0, MAX_LEVELS);
            Ranges.check("the count of scope traces", traces.size(), 0, MAX_TRACES);
            levels.forEach(Ranges::universe);
            openPages.network.listenTo(askedFor());
            page.watch(this);
        }

        private UniverseSet askedFor() {
            UniverseSet traced = UniverseSet.of(
                    traces.stream().mapToInt(TracedSlot::universe).toArray());
            return switch (view) {
                case "universe", "transmit" -> traced.plus(UniverseSet.of(universe));
                case "pixels" ->
                    traced.plus(UniverseSet.of(
                            levels.stream().mapToInt(Integer::intValue).toArray()));
                default -> traced;
            };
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

    record Fader(int universe, int address, int level) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.manualSource().setLevel(universe, address, level);
        }
    }

    record Keypad(int universe, String text) implements PageRequest {
        @Override
        public void apply(OpenPages openPages, PageSession page) {
            openPages.manualSource().type(universe, text);
            page.reply(new PageReply("keypad", "", 0));
        }
    }

    record Check(int universe, int address, int level) implements PageRequest {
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
