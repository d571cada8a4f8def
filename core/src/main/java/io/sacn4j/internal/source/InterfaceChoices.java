package io.sacn4j.internal.source;

import io.sacn4j.Universe;
import java.util.List;

/** Gives each universe its interfaces when the networking is reset. An empty list stands for all the engine's. */
public interface InterfaceChoices {
    /** Leaves each universe with its own choice. */
    InterfaceChoices UNCHANGED = (universe, before) -> before;

    List<String> of(Universe universe, List<String> before);
}
