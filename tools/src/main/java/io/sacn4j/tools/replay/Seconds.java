package io.sacn4j.tools.replay;

import java.math.BigDecimal;

/** Times in messages. */
final class Seconds {
    private Seconds() {}

    static String text(long nanos) {
        return BigDecimal.valueOf(nanos / 1_000_000, 3).stripTrailingZeros().toPlainString() + " s";
    }
}
