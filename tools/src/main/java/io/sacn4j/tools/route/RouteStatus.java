package io.sacn4j.tools.route;

/**
 * How one map stands, summed over its universes. A universe that several maps name counts in each.
 *
 * @param liveInputs the inputs that have a source
 * @param received the frames of levels that have arrived so far, from any source, changed or not
 * @param liveOutputs the outputs that follow an input
 * @param heldOutputs those that have no input left, and still send a held, fading or dark look
 * @param changes the changed frames that the outputs have sent so far, without repeats and keep-alives
 */
public record RouteStatus(
        RouteMap map, int liveInputs, long received, int liveOutputs, int heldOutputs, long changes) {}
