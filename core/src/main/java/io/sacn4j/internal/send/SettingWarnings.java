package io.sacn4j.internal.send;

import io.sacn4j.SacnException.Code;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.loop.ProblemQueue;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.source.OutgoingUniverse;
import io.sacn4j.protocol.source.SourceMachine;
import io.sacn4j.protocol.source.UniverseHeader;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.protocol.wire.UniverseTable;
import java.time.Duration;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the settings of one source that do nothing, and reports each once. A program sets things up over several calls, so
 * a setting counts only if two checks in a row find it. The sender's alone.
 */
final class SettingWarnings {
    private static final long CHECK_INTERVAL_NANOS = 250_000_000;
    private static final int UNPACED_FRAMES = 10;
    private static final SourceSettings DEFAULTS = SourceSettings.builder("").build();

    private enum Kind {
        NO_DESTINATION,
        SYNC_LOSS_WITHOUT_SYNC,
        SYNC_DELAY_WITHOUT_SYNC,
        TTL_WITHOUT_MULTICAST,
        IP_VERSIONS_WITHOUT_MULTICAST,
        KEEP_ALIVE_UNDER_A_FRAME,
        PACING_WITHOUT_CALLS
    }

    private final ProblemQueue problems;
    private final SourceMachine machine;
    private final UniverseTable<Addressing> addressings;
    private final Set<Kind> reported = EnumSet.noneOf(Kind.class);
    /** The universes that have had somewhere to go. Taking the last destination away is no mistake. */
    private final BitSet addressed = new BitSet();

    private SourceSettings settings;
    private Map<Kind, String> foundLast = Map.of();
    private long changesChecked = -1;
    private long unpacedFrames;
    private long checkNanos = Long.MAX_VALUE;

    SettingWarnings(
            ProblemQueue problems,
            SourceMachine machine,
            UniverseTable<Addressing> addressings,
            SourceSettings settings) {
        this.problems = problems;
        this.machine = machine;
        this.addressings = addressings;
        this.settings = settings;
    }

    void setSettings(SourceSettings next) {
        settings = next;
        changesChecked = -1;
    }

    void optionsChanged(int universe, Addressing addressing) {
        if (addressing.multicast() || !addressing.destinations().isEmpty()) {
            addressed.set(universe);
        }
        changesChecked = -1;
    }

    /** Checks if that is due, and returns when to be called again. */
    long poll(long now) {
        if (now >= checkNanos) {
            changesChecked = machine.universeChanges();
            Map<Kind, String> found = find();
            found.forEach((kind, text) -> {
                if (text.equals(foundLast.get(kind))) {
                    report(kind, text);
                }
            });
            foundLast = found;
            checkNanos = reported.containsAll(found.keySet()) ? Long.MAX_VALUE : now + CHECK_INTERVAL_NANOS;
        } else if (checkNanos == Long.MAX_VALUE && changesChecked != machine.universeChanges()) {
            checkNanos = now + CHECK_INTERVAL_NANOS;
        }
        return checkNanos;
    }

    /** A short program may end before the second check, and must still learn why it lit nothing. */
    void checkBeforeClosing() {
        String text = find().get(Kind.NO_DESTINATION);
        if (text != null) {
            report(Kind.NO_DESTINATION, text);
        }
    }

    /** Notes whether a frame could be paced. One late call is no reason to warn. */
    void framePaced(boolean possible) {
        unpacedFrames = possible ? 0 : unpacedFrames + 1;
        if (unpacedFrames == UNPACED_FRAMES && !settings.pacing().isZero()) {
            report(
                    Kind.PACING_WITHOUT_CALLS,
                    "its frames leave without pacing, as process() is called only about once a frame; call it every millisecond or so");
        }
    }

    private Map<Kind, String> find() {
        Findings findings = new Findings();
        machine.forEach(findings::visit);
        return findings.finish();
    }

    private void report(Kind kind, String text) {
        if (reported.add(kind)) {
            problems.report(Code.INEFFECTIVE_SETTING, "source " + Require.quote(settings.name()) + ": " + text, null);
        }
    }

    /** What one pass over the universes finds. */
    private final class Findings {
        private final Map<Kind, String> found = new HashMap<>();
        private boolean anyLevels;
        private boolean anySync;
        private boolean anyMulticast;

        void visit(OutgoingUniverse universe) {
            int number = universe.number();
            UniverseHeader header = universe.header();
            anyMulticast |= Objects.requireNonNull(addressings.get(number)).multicast();
            anySync |= header.syncAddress() != 0;
            if (!universe.hasLevels()) {
                return;
            }
            anyLevels = true;
            if (!addressed.get(number)) {
                found.computeIfAbsent(
                        Kind.NO_DESTINATION,
                        first -> "universe " + number
                                + " has levels but goes nowhere, as it is unicast only and has no destination; add one, or allow multicast");
            }
            if (header.onSyncLoss() == OnSyncLoss.GO_LIVE && header.syncAddress() == 0) {
                found.computeIfAbsent(
                        Kind.SYNC_LOSS_WITHOUT_SYNC,
                        first -> "onSyncLoss does nothing on universe " + number + ", which has no sync address");
            }
        }

        Map<Kind, String> finish() {
            if (!anyLevels) {
                return found;
            }
            if (!anySync
                    && settings.chosenSyncDelay()
                            .filter(delay -> !delay.isZero())
                            .isPresent()) {
                found.put(
                        Kind.SYNC_DELAY_WITHOUT_SYNC, "the sync delay does nothing, as no universe has a sync address");
            }
            if (!anyMulticast && settings.ttl() != DEFAULTS.ttl()) {
                found.put(
                        Kind.TTL_WITHOUT_MULTICAST,
                        "the TTL does nothing, as it is for multicast and no universe uses that");
            }
            if (!anyMulticast && settings.ipVersions().isPresent()) {
                found.put(
                        Kind.IP_VERSIONS_WITHOUT_MULTICAST,
                        "ipVersions does nothing, as it is for multicast and no universe uses that");
            }
            if (isUnderAFrame(settings.keepAlive(), DEFAULTS.keepAlive())
                    || isUnderAFrame(settings.priorityKeepAlive(), DEFAULTS.priorityKeepAlive())) {
                found.put(
                        Kind.KEEP_ALIVE_UNDER_A_FRAME,
                        "a keep-alive is shorter than a frame, and nothing is sent more often than every "
                                + settings.framePeriod().toMillis() + " ms; raise the frame rate");
            }
            return found;
        }

        private boolean isUnderAFrame(Duration keepAlive, Duration byDefault) {
            return !keepAlive.equals(byDefault) && keepAlive.compareTo(settings.framePeriod()) < 0;
        }
    }
}
