package io.sacn4j.monitor.state;

/**
 * How a page shows a source.
 *
 * @param tag its number from {@link SourceNumbers}, which gives its letter and colour
 * @param name safe to show
 */
public record SourceLabel(int tag, String name) {}
