package io.sacn4j.simulation;

import static io.sacn4j.simulation.Model.TIMEOUT;

import io.sacn4j.protocol.OnLoss;
import io.sacn4j.simulation.ModelSource.Phase;
import io.sacn4j.simulation.Tally.Count;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** The model's rules for the sources of one universe. */
final class ModelUniverse {
    private static final long PRIORITY_WAIT = 1_500_000_000;
    private static final long LATE_COPY_LIFE = 250_000_000;

    private record Ending(long nanos, Message message, InetAddress path) {}

    final List<ModelSource> sources = new ArrayList<>();

    private final Model model;
    private final int number;
    private final List<Ending> endings = new ArrayList<>();

    ModelUniverse(Model model, int number) {
        this.model = model;
        this.number = number;
    }

    void receive(Message message, InetAddress path) {
        ModelSource source = find(message.desk(), false);
        if ((source == null || source.phase == Phase.LOST) && (message.isTerminated() || isLateCopy(message, path))) {
            return;
        }
        if (source == null) {
            source = new ModelSource(message.desk());
            sources.add(source);
        }
        if (source.sequence >= 0 && Message.isLate(source.sequence, message.sequence())) {
            source.hadLatePackets = true;
            model.tally.add(Count.LATE_PACKETS);
            return;
        }
        source.sequence = message.sequence();
        if (source.phase == Phase.WITHOUT_LEVELS) {
            source.heardNanos = model.now;
        }
        if (message.isTerminated()) {
            if (source.hadLatePackets) {
                endings.add(new Ending(model.now, message, path));
            }
            model.tally.add(Count.TERMINATIONS);
            source.terminated = true;
            lose(source, "TERMINATED");
        } else if (!message.isPreview() && message.startCode() == 0) {
            receiveLevels(source, message);
        } else if (!message.isPreview() && message.startCode() == 0xDD) {
            receivePriorities(source, message);
        }
        show();
    }

    void checkDeadlines() {
        for (ModelSource source : List.copyOf(sources)) {
            if (source.phase != Phase.LOST && model.hasLasted(source.heardNanos, TIMEOUT)) {
                model.tally.add(Count.TIMEOUTS);
                lose(source, "TIMEOUT");
            } else if (source.phase != Phase.LOST) {
                checkPriorities(source);
                checkWait(source);
            }
        }
    }

    void show() {
        if (isSampling()) {
            return;
        }
        sources.removeIf(source -> source.phase == Phase.LOST && (mayLeave(source) || isReplaced(source)));
        Look look = new Look();
        boolean merged = false;
        for (ModelSource source : sources) {
            if (source.isMerged()) {
                source.offerTo(look);
                merged = true;
            }
        }
        if (merged || (isBlackedOutOnLoss() && !anyPresent() && model.transcript.shown(number) != null)) {
            model.transcript.frame(model.networkNanos(), number, look);
        }
    }

    private void receiveLevels(ModelSource source, Message message) {
        if (!source.isPresent()) {
            appear(source);
        }
        checkWait(source);
        source.heardNanos = model.now;
        source.levelsArrivedNanos = model.arrivalNanos();
        sources.forEach(other -> other.heardSince.add(source.desk));
        if (message.syncAddress() != source.syncAddress) {
            source.leaveSync();
            model.beforeNaming(message.syncAddress());
            source.syncAddress = message.syncAddress();
        }
        source.forced = message.isForced();
        source.heldLevels = message;
        if (model.isHolding(source)) {
            model.tally.add(Count.FRAMES_HELD);
        } else {
            source.release();
        }
    }

    private void appear(ModelSource source) {
        boolean returns = source.phase == Phase.LOST;
        ModelSource ended = find(source.desk, true);
        if (ended != null) {
            model.tally.add(Count.RESTARTS_BEFORE_LEAVING);
        }
        boolean waits = !returns
                && (ended == null || ended.priorities != null)
                && !isSampling()
                && model.settings.addressPriorities()
                && source.priorities == null
                && anyPresent();
        if (returns) {
            model.tally.add(Count.RETURNS_BEFORE_LEAVING);
            source.prioritiesNanos = source.prioritiesNanos < 0 ? -1 : model.now;
        }
        source.phase = waits ? Phase.WAITING : Phase.LIVE;
        source.waitSinceNanos = model.now;
        source.waitNanos = PRIORITY_WAIT;
        model.transcript.event(model.networkNanos(), number, source.desk, "FOUND");
    }

    private void receivePriorities(ModelSource source, Message message) {
        if (model.settings.addressPriorities() && source.phase != Phase.LOST) {
            source.prioritiesNanos = model.now;
            if (message.syncAddress() == source.syncAddress && model.isHolding(source)) {
                source.heldPriorities = message;
            } else {
                source.takePriorities(message);
            }
        }
    }

    private void checkWait(ModelSource source) {
        if (source.phase == Phase.WAITING && model.hasLasted(source.waitSinceNanos, source.waitNanos)) {
            model.tally.add(Count.WAITS_RUN_OUT);
            source.phase = Phase.LIVE;
        }
    }

    private void checkPriorities(ModelSource source) {
        boolean outlived =
                !source.isPresent() || source.levelsArrivedNanos >= model.end(source.prioritiesNanos, Model.KEEP_ALIVE);
        if (source.prioritiesNanos >= 0 && model.hasLasted(source.prioritiesNanos, TIMEOUT) && outlived) {
            model.tally.add(Count.PRIORITIES_EXPIRED);
            source.prioritiesNanos = -1;
            source.priorities = null;
            source.heldPriorities = null;
        }
    }

    private void lose(ModelSource source, String reason) {
        if (source.isPresent()) {
            model.transcript.event(model.networkNanos(), number, source.desk, reason);
        }
        model.forgetSyncPacketsOf(source);
        source.leaveSync();
        if (!source.isMerged() || isSampling()) {
            sources.remove(source);
            return;
        }
        for (ModelSource earlier : sources) {
            if (earlier.phase == Phase.LOST && !earlier.heardSince.contains(source.desk)) {
                model.tally.add(Count.LOSSES_JOINED);
                startLeaving(earlier);
            }
        }
        source.phase = Phase.LOST;
        source.sequence = -1;
        source.hadLatePackets = false;
        startLeaving(source);
    }

    private void startLeaving(ModelSource source) {
        source.heardSince.clear();
        source.waitSinceNanos = model.now;
        source.waitNanos = model.settings.lossDelay().toNanos();
    }

    private boolean mayLeave(ModelSource lost) {
        return model.hasLasted(lost.waitSinceNanos, lost.waitNanos)
                && sources.stream().allMatch(other -> !other.isPresent() || lost.heardSince.contains(other.desk));
    }

    private boolean isLateCopy(Message message, InetAddress path) {
        endings.removeIf(ending -> model.arrivalNanos() - ending.nanos >= LATE_COPY_LIFE);
        for (Ending ending : endings) {
            if (ending.message.desk() == message.desk()
                    && !ending.path.equals(path)
                    && Message.isLate(ending.message.sequence(), message.sequence())) {
                model.tally.add(Count.LATE_COPIES);
                return true;
            }
        }
        return false;
    }

    private boolean isReplaced(ModelSource lost) {
        ModelSource restart = find(lost.desk, false);
        return lost.terminated && restart != null && restart.isMerged();
    }

    private ModelSource find(int desk, boolean terminated) {
        for (ModelSource source : sources) {
            if (source.desk == desk && source.terminated == terminated) {
                return source;
            }
        }
        return null;
    }

    private boolean anyPresent() {
        return sources.stream().anyMatch(ModelSource::isPresent);
    }

    private boolean isBlackedOutOnLoss() {
        return model.settings.onLoss().equals(OnLoss.BLACKOUT);
    }

    private boolean isSampling() {
        return model.isSampling();
    }
}
