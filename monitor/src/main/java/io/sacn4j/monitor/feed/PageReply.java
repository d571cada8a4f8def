package io.sacn4j.monitor.feed;

import io.sacn4j.tools.text.SafeText;
import java.util.List;

/**
 * The outcome of a request.
 *
 * @param to "keypad" or "look" if it belongs beside that control, and otherwise empty
 * @param error empty for success
 * @param position the character of a keypad line at which its fault begins, from 1; or 0
 * @param selection the addresses that are selected after a keypad line
 */
record PageReply(String to, String error, int position, List<Integer> selection) {
    static PageReply done(String to) {
        return new PageReply(to, "", 0, List.of());
    }

    static PageReply refusal(String to, RuntimeException cause) {
        return new PageReply(to, SafeText.terminal(String.valueOf(cause.getMessage())), 0, List.of());
    }
}
