package io.sacn4j.internal.send;

import io.sacn4j.protocol.source.FrameClock;
import io.sacn4j.protocol.source.SourceMachine;
import io.sacn4j.protocol.source.SourceRules;

/** Takes one source through each frame: its drawing, its data, at once or paced, and its sync packets. The sender's alone. */
final class FrameSender {
    /** In place of the time since the user last called {@code process()}: calls come on time, so a late one means a stall. */
    static final long PUNCTUAL = -1;

    /** A step of many packets takes a time of its own, which must not be taken for a stall. This is ample for each. */
    private static final long NANOS_A_PACKET = 10_000;

    private static final long TIMER_SAMPLE_NANOS = 500_000;

    final DrawingSchedule drawing = new DrawingSchedule();

    private final SourceOutput output;
    private final SourceMachine machine;
    private final FrameClock clock;
    private final FramePauses pauses;
    private final RouteFlusher flusher;
    private final FramePacer pacer = new FramePacer();
    /** Whether a frame's data is leaving in steps. The source must not change meanwhile, or the frame would not be whole. */
    private boolean pacing;

    private long frames;
    private long startNanos;
    private long stepStartNanos;
    private long stepEndNanos;
    /** By how much the frame's data was held up at worst. */
    private long latenessNanos;

    private long lastBurstNanos;

    FrameSender(SourceOutput output) {
        this.output = output;
        this.machine = output.machine;
        this.clock = machine.frameClock();
        this.pauses = output.pauses;
        this.flusher = output.flusher;
    }

    long frames() {
        return frames;
    }

    boolean isPacing() {
        return pacing;
    }

    /** Tells whether a change could leave before the next frame or step is due anyway. */
    boolean isResting() {
        return pacing ? machine.canPostponeFrame() : !machine.isBusy();
    }

    /** Lets changes that are waiting go before the rest of a paced frame, if that has only keep-alives. */
    void yieldToChanges() {
        if (pacing && machine.canPostponeFrame()) {
            machine.postponeFrame();
            flusher.frameEnds();
            pacing = false;
        }
    }

    /** Sends the step of a paced frame that is due. A user's call that comes when the next frame is due sends all the rest. */
    void continuePacing(long callGapNanos) {
        if (!pacing) {
            return;
        }
        long now = flusher.readClock();
        if (callGapNanos != PUNCTUAL && now >= clock.gridNanos() - earlyNanos(callGapNanos)) {
            finishFrame();
        } else if (now >= pacer.nextNanos()) {
            sendStep(callGapNanos == PUNCTUAL ? Math.max(pacer.nextNanos(), stepEndNanos) : now);
        }
    }

    /** Sends whatever else is due, and returns when to be called again. */
    long send(long callGapNanos) {
        boolean punctual = callGapNanos == PUNCTUAL;
        long earlyNanos = earlyNanos(callGapNanos);
        SourceRules rules = machine.rules();
        drawing.limitPatience(Math.max(rules.frameNanos(), rules.keepAliveNanos()));
        drawing.advance(flusher.readClock(), clock.gridNanos() - earlyNanos);
        machine.setContinuous(drawing.isContinuous());
        if (!punctual && !pacing && isFrameDue(earlyNanos)) {
            finishFrame();
        }
        long deadline = sendSyncIfDue(punctual);
        if (isBetweenFrames() && isFrameDue(earlyNanos)) {
            output.warnings.framePaced(earlyNanos == 0);
            startFrame(earlyNanos == 0);
            if (earlyNanos > 0) {
                finishFrame();
            }
            deadline = sendSyncIfDue(punctual);
            if (pauses.needsTimerSample()) {
                deadline = Math.min(deadline, flusher.now() + TIMER_SAMPLE_NANOS);
            }
        }
        if (!pacing) {
            deadline = Math.min(deadline, announce());
        }
        if (isBetweenFrames() && drawing.allowsFrame()) {
            deadline = Math.min(deadline, machine.frameDeadline());
        }
        return Math.min(deadline, drawing.advance(flusher.now(), clock.gridNanos()));
    }

    /** Sends the rest of the frame under way without its pauses. */
    void finishFrame() {
        if (pacing) {
            sendData(Integer.MAX_VALUE);
        }
        if (awaitsSync()) {
            machine.sendSyncs();
            flusher.flush();
        }
    }

    /**
     * Sends all that a closed source has left, without pauses.
     *
     * @param mayWait whether to wait for full sockets, because there will be no later turn
     */
    void sendAllThatIsLeft(boolean mayWait) {
        while (true) {
            finishFrame();
            if (mayWait) {
                flusher.drain();
            }
            if (machine.isFinished()) {
                return;
            }
            startFrame(false);
        }
    }

    /** Tells whether a frame's data has left, and its sync delay is running. */
    private boolean awaitsSync() {
        return machine.syncDeadline() != Long.MAX_VALUE;
    }

    /** Tells whether nothing of the last frame is left to send, except what a slow link has yet to take. */
    private boolean isBetweenFrames() {
        return !pacing && !awaitsSync();
    }

    /** With about one call a frame, nothing can be left for the next call: not the end of a frame, nor one that is nearly due. */
    private long earlyNanos(long callGapNanos) {
        long half = machine.rules().frameNanos() / 2;
        return callGapNanos >= half ? half : 0;
    }

    private boolean isFrameDue(long earlyNanos) {
        long now = flusher.now();
        return drawing.allowsFrame()
                && (now >= machine.frameDeadline()
                        || (machine.isBusy()
                                && now >= Math.max(clock.gridNanos() - earlyNanos, clock.earliestNanos())));
    }

    private void startFrame(boolean mayPace) {
        frames++;
        startNanos = flusher.now();
        latenessNanos = 0;
        machine.prepareFrame(startNanos);
        long pacingNanos = mayPace ? pauses.pacingNanos() : 0;
        int universes = machine.beginFrame(drawing.frameStarts(startNanos), startNanos, pacingNanos > 0);
        flusher.frameBegins();
        if (pacingNanos == 0) {
            sendBurst();
            return;
        }
        if (pauses.isAutomatic()) {
            pacer.startAutomatic(
                    startNanos, pacingNanos, universes, machine.frameBytesToSoleHost(), pauses.slackNanos(pacingNanos));
        } else {
            pacer.startChosen(startNanos, pacingNanos, universes);
        }
        sendStep(startNanos);
    }

    private void sendBurst() {
        long packets = sendData(Integer.MAX_VALUE);
        long tookNanos = stepEndNanos - startNanos;
        long usualNanos = packets > FramePauses.BURST_PACKETS ? Math.min(tookNanos, lastBurstNanos) : 0;
        lastBurstNanos = tookNanos;
        noteLateness(tookNanos - usualNanos);
    }

    private void sendStep(long dueNanos) {
        long postponedNanos = pacer.postponedNanos();
        long packets = sendData(pacer.step(flusher.now()));
        long usualNanos = packets > FramePauses.BURST_PACKETS ? packets * NANOS_A_PACKET : 0;
        long waitedNanos = Math.max(0, stepStartNanos - dueNanos);
        noteLateness(postponedNanos + waitedNanos + Math.max(0, stepEndNanos - stepStartNanos - usualNanos));
    }

    /** Sends the frame up to a universe, and returns the number of packets that left. */
    private long sendData(int universes) {
        long sentBefore = flusher.sent;
        stepStartNanos = flusher.now();
        boolean complete = machine.sendFrameUpTo(universes);
        if (complete) {
            flusher.frameEnds();
        }
        flusher.flush();
        stepEndNanos = flusher.readClock();
        pacing = !complete;
        if (complete) {
            machine.frameLeft(stepEndNanos);
            pauses.frameTook(stepEndNanos - startNanos + machine.rules().syncDelayNanos());
        }
        return flusher.sent - sentBefore;
    }

    /** Also sends whatever else is queued, and returns when the frame under way has more. */
    private long sendSyncIfDue(boolean punctual) {
        if (pacing) {
            return pacer.nextNanos();
        }
        long syncNanos = machine.syncDeadline();
        long retryNanos = flusher.flush();
        if (flusher.now() >= syncNanos || (awaitsSync() && !pauses.keepsSyncDelay())) {
            finishFrame();
            if (punctual && flusher.now() >= syncNanos) {
                noteLateness(latenessNanos + flusher.readClock() - syncNanos);
            }
            return flusher.flush();
        }
        return Math.min(retryNanos, syncNanos);
    }

    /** After a real stall the frame counts as sent now, since the next may not have the same pauses. */
    private void noteLateness(long lateNanos) {
        latenessNanos = Math.max(latenessNanos, lateNanos);
        clock.frameWasLate(
                latenessNanos > machine.rules().frameNanos() / 2 ? flusher.now() : startNanos + latenessNanos);
    }

    private long announce() {
        long deadline = machine.announce(flusher.now());
        return flusher.isEmpty() ? deadline : Math.min(deadline, flusher.flush());
    }
}
