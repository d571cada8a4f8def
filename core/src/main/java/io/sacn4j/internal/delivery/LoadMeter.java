package io.sacn4j.internal.delivery;

import io.sacn4j.internal.loop.EngineClock;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the listeners that are too slow for the traffic. For the event thread.
 *
 * <p>Time in listeners runs up a debt. The engine's own work pays it off, and idle time does so ten times as fast, so a
 * burst leaves none. The longest call is free, so one hiccup leaves none either. When the debt passes a quarter of a
 * second, those who ran it up count as slow, until they miss nothing or have become quick.
 */
final class LoadMeter {
    private static final long MAX_DEBT_NANOS = 250_000_000;
    private static final int IDLE_REPAYMENT = 10;

    // A debt of many short calls is often code that the JIT has yet to compile, so it may grow larger.
    private static final long SHORT_CALL_NANOS = 200_000;
    private static final long MAX_DEBT_OF_SHORT_CALLS_NANOS = 1_000_000_000;

    /** Calls are timed only while each takes this long on average, the engine's work included. So timing costs little. */
    static final long QUICK_CALL_NANOS = 2_000;

    private static final long AVERAGING_NANOS = 20_000_000;
    private static final int UNTIMED_CALLS_A_READING = 16;
    private static final long STALLING_CALL_NANOS = 50_000_000;
    private static final long REVIEW_NANOS = 500_000_000;

    /** A slow listener that could take every call in this fraction of the time has become quick. */
    private static final double QUICK_SHARE = 0.1;

    /** One listener's use of the thread. */
    static final class ListenerLoad {
        private final String name;
        private final long allowanceNanos;
        private boolean slow;
        private boolean charged;
        private long spentNanos;
        private long calls;
        private long missed;

        /** Makes one that owes only what its calls take beyond an allowance for each. */
        ListenerLoad(String name, long allowanceNanos) {
            this.name = name;
            this.allowanceNanos = allowanceNanos;
        }

        boolean isSlow() {
            return slow;
        }

        void noteMissedCall() {
            missed++;
        }

        private void reset() {
            spentNanos = 0;
            calls = 0;
            missed = 0;
        }
    }

    private final EngineClock time;
    private final List<ListenerLoad> debtors = new ArrayList<>();
    private final List<ListenerLoad> slow = new ArrayList<>();
    private String lastFoundSlow = "";
    private int verdicts;
    private boolean timing = true;
    private long readingNanos;
    private long busyNanos;
    private int calls;
    private long debtNanos;
    private long callsInDebt;
    private long longestCallNanos;
    private long reviewedNanos;

    LoadMeter(EngineClock time) {
        this.time = time;
    }

    boolean isTiming() {
        return timing;
    }

    /** Returns a number that changes whenever a listener is found slow, or no longer so. */
    int verdicts() {
        return verdicts;
    }

    /** Returns the name of the kind of listener that was last found slow. */
    String lastFoundSlow() {
        return lastFoundSlow;
    }

    /** The thread has been idle since the last reading. */
    void idleUntil(long now) {
        long credit = IDLE_REPAYMENT * Math.min(now - readingNanos, Long.MAX_VALUE / IDLE_REPAYMENT);
        longestCallNanos = Math.max(0, longestCallNanos - Math.max(0, credit - debtNanos));
        repay(credit);
        readingNanos = now;
        if (!slow.isEmpty() && now - reviewedNanos >= REVIEW_NANOS) {
            review(now);
        }
    }

    /** The thread has been working since the last reading. */
    void busyUntil(long now) {
        repay(now - readingNanos);
        average(now);
    }

    void noteUntimedCall() {
        if (++calls % UNTIMED_CALLS_A_READING == 0) {
            busyUntil(time.now());
        }
    }

    void noteCall(ListenerLoad load, long startNanos, long endNanos) {
        long took = endNanos - startNanos;
        calls++;
        if (load.slow) {
            load.spentNanos += took;
            load.calls++;
            busyUntil(endNanos);
            return;
        }
        repay(startNanos - readingNanos);
        average(endNanos);
        long owed = Math.min(took, longestCallNanos) - load.allowanceNanos;
        longestCallNanos = Math.max(longestCallNanos, took);
        if (load.charged || owed > 0) {
            charge(load, owed);
        }
        if (debtNanos > MAX_DEBT_OF_SHORT_CALLS_NANOS
                || debtNanos > Math.max(MAX_DEBT_NANOS, callsInDebt * SHORT_CALL_NANOS)) {
            convict(endNanos);
        }
    }

    private void charge(ListenerLoad load, long owed) {
        if (!load.charged) {
            load.charged = true;
            load.reset();
            debtors.add(load);
        }
        load.spentNanos += owed;
        callsInDebt += owed > 0 ? 1 : 0;
        repay(-owed);
    }

    private void repay(long nanos) {
        debtNanos = Math.max(0, debtNanos - nanos);
        if (debtNanos == 0 && !debtors.isEmpty()) {
            for (int i = 0; i < debtors.size(); i++) {
                debtors.get(i).charged = false;
            }
            debtors.clear();
            callsInDebt = 0;
        }
    }

    private void average(long now) {
        busyNanos += now - readingNanos;
        readingNanos = now;
        if (busyNanos >= AVERAGING_NANOS) {
            timing = !slow.isEmpty() || busyNanos > calls * QUICK_CALL_NANOS;
            busyNanos = 0;
            calls = 0;
        }
    }

    private void convict(long now) {
        long most = debtors.stream().mapToLong(load -> load.spentNanos).max().orElse(0);
        for (ListenerLoad load : debtors) {
            if (load.spentNanos >= most / 4) {
                lastFoundSlow = load.spentNanos == most ? load.name : lastFoundSlow;
                load.slow = true;
                slow.add(load);
            }
        }
        slow.forEach(ListenerLoad::reset);
        reviewedNanos = now;
        timing = true;
        verdicts++;
        repay(debtNanos);
    }

    private void review(long now) {
        double quickNanos = QUICK_SHARE * (now - reviewedNanos);
        for (ListenerLoad load : slow) {
            // One whose calls are stalls may miss nothing only because the socket has dropped it.
            load.slow = load.spentNanos > load.calls * STALLING_CALL_NANOS
                    || (load.missed > 0
                            && (load.calls == 0
                                    || (double) load.spentNanos / load.calls * (load.calls + load.missed)
                                            > quickNanos));
            load.reset();
        }
        if (slow.removeIf(load -> !load.slow)) {
            verdicts++;
        }
        reviewedNanos = now;
    }
}
