package io.sacn4j.tools.cue;

/**
 * A part of a {@link Show}: code that fades and waits. Each line follows on when the one before has finished. A show
 * runs one cue at a time, so a cue need not be thread-safe.
 */
@FunctionalInterface
public interface Cue {
    /** Plays the cue. What it throws ends it, reaches whoever joins it or runs the show, and leaves other cues running. */
    void play() throws Exception;
}
