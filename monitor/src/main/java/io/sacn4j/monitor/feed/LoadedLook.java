package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.words.Words;

/** The look that a page has loaded, which all pages share. */
record LoadedLook(Look look, Description description) {
    static final LoadedLook NONE = new LoadedLook(Look.builder().build(), new Description(0, "", "", 0));

    /**
     * What a page shows of it.
     *
     * @param number tells it from the looks before it; 0 if there is none
     */
    record Description(int number, String name, String universes, long slots) {}

    static LoadedLook of(int number, String name, Look look) {
        long slots = look.universes().values().stream()
                .mapToLong(levels -> levels.addresses().count())
                .sum();
        String universes = Words.ranges(Ranges.setOf(look.universes().keySet()));
        return new LoadedLook(look, new Description(number, name, universes, slots));
    }
}
