package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sacn4j.monitor.compare.Sides;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.levels.TracedSlot;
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
    @JsonSubTypes.Type(value = PageRequest.StartFlicker.class, name = "startFlicker"),
    @JsonSubTypes.Type(value = PageRequest.StopFlicker.class, name = "stopFlicker"),
    @JsonSubTypes.Type(value = PageRequest.Dismiss.class, name = "dismiss"),
    @JsonSubTypes.Type(value = PageRequest.LookPiece.class, name = "lookPiece"),
    @JsonSubTypes.Type(value = PageRequest.SendLook.class, name = "sendLook"),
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
            List<TracedSlot> traces)
            implements PageRequest {
        static final int MAX_LEVELS = 256;
        static final int MAX_TRACES = 8;
        static final Watch NOTHING =
                new Watch("", 1, 1, -1, new Sides(Sides.AUTOMATIC, Sides.AUTOMATIC), List.of(), List.of());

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
                            openPages.network.listenTo(LoadedLook.universes(look));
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
            } catch (KeypadLine.Mistake wrong) {
                page.reply(new PageReply("keypad", String.valueOf(wrong.getMessage()), wrong.position, selection));
            }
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
