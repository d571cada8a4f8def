package io.sacn4j.monitor.feed;

/**
 * The outcome of a request.
 *
 * @param to "keypad" if it belongs beside the keypad, and otherwise empty
 * @param error empty for success
 * @param position the character of a keypad line at which its fault begins, from 1; or 0
 */
record PageReply(String to, String error, int position) {}
