package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sacn4j.monitor.levels.Probe;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import java.util.List;
import java.util.Locale;

/** A message from a page. Every field is required. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Request.Next.class, name = "next"),
    @JsonSubTypes.Type(value = Request.Watch.class, name = "watch"),
    @JsonSubTypes.Type(value = Request.StartFlicker.class, name = "startFlicker"),
    @JsonSubTypes.Type(value = Request.StopFlicker.class, name = "stopFlicker"),
    @JsonSubTypes.Type(value = Request.Fader.class, name = "fader"),
    @JsonSubTypes.Type(value = Request.Keypad.class, name = "keypad"),
    @JsonSubTypes.Type(value = Request.Check.class, name = "check"),
    @JsonSubTypes.Type(value = Request.RunEffect.class, name = "effect"),
    @JsonSubTypes.Type(value = Request.Priority.class, name = "priority"),
    @JsonSubTypes.Type(value = Request.Release.class, name = "release")
})
sealed interface Request {
    /** Does what is asked, or throws {@link IllegalArgumentException} with a message for the user. */
    void apply(Hub hub, Page page);

    /** The page has drawn the last update and can take another. A hidden page wants only one a second. */
    record Next(boolean hidden) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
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
    record Watch(String view, int universe, int address, List<Integer> levels, List<Probe> traces) implements Request {
        static final int MAX_LEVELS = 256;
        static final int MAX_TRACES = 8;
        static final Watch NOTHING = new Watch("", 1, 1, List.of(), List.of());

        @Override
        public void apply(Hub hub, Page page) {
            Ranges.universe(universe);
            Ranges.address(address);
            Ranges.check("the count of universes in view", levels.size(), 0, MAX_LEVELS);
            Ranges.check("the count of scope traces", traces.size(), 0, MAX_TRACES);
            levels.forEach(Ranges::universe);
            hub.rig.listenTo(askedFor());
            page.watch(this);
        }

        private UniverseSet askedFor() {
            UniverseSet traced =
                    UniverseSet.of(traces.stream().mapToInt(Probe::universe).toArray());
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
    record StartFlicker(String universes) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.rig.flicker.start(
                    universes.isBlank() ? UniverseSet.range(1, E131.MAX_UNIVERSE) : UniverseSet.parse(universes));
            hub.refreshSoon();
        }
    }

    record StopFlicker() implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.rig.flicker.stop();
            hub.refreshSoon();
        }
    }

    record Fader(int universe, int address, int level) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.transmitter().setLevel(universe, address, level);
        }
    }

    record Keypad(int universe, String text) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.transmitter().type(universe, text);
            page.reply(new Reply("keypad", "", 0));
        }
    }

    record Check(int universe, int address, int level) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.transmitter().check(universe, address, level);
        }
    }

    /** Runs an effect, or none if the name is empty. */
    record RunEffect(int universe, String name) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.transmitter().setEffect(universe, name.isEmpty() ? null : effect());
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

    record Priority(int priority, boolean touchedOnly) implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.transmitter().setPriority(priority, touchedOnly);
        }
    }

    record Release() implements Request {
        @Override
        public void apply(Hub hub, Page page) {
            hub.release();
        }
    }
}
