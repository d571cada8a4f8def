package io.sacn4j.cli.demo;

/** Tells the audience what the show is doing. Cues call it. */
interface Narrator {
    /** Announces what the desks do next. */
    void scene(String title, String text);

    /** Marks a moment at which the result has settled and is worth a look. */
    default void settled() {}
}
