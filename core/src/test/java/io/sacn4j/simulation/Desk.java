package io.sacn4j.simulation;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.simulation.Tally.Count;
import io.sacn4j.testkit.VirtualHost;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;

/**
 * A real source with a random operator, and a note of what it was told to send. The main desk keeps one priority on all
 * slots, the wall sends numbered frames under sync, and the others do anything.
 */
final class Desk {
    static final int MAIN = 0;
    static final int WALL = 1;
    static final int MOST = 6;
    static final int MAIN_PRIORITY = 150;
    static final int WALL_SYNC = 900;
    static final List<Integer> SHARED_UNIVERSES = List.of(1, 2);
    static final List<Integer> WALL_UNIVERSES = List.of(300, 301);

    private static final int[] PRIORITIES = {0, 0, 1, 100, 100, 149, 150, 200};
    private static final int[] SYNC_ADDRESSES = {0, 0, 2, 700, 700};

    private static final class Intent {
        int[] levels;
        int[] priorities;
        int priority = 100;
        boolean preview;
    }

    final VirtualHost host;

    private final int number;
    private final SacnSettings engine;
    private final SplittableRandom random;
    private final Tally tally;
    private final Map<Integer, Intent> intents = new TreeMap<>();
    private Source source;
    private List<WireAudit> audits = List.of();
    private int wallFrame;

    Desk(int number, VirtualHost host, SacnSettings engine, SplittableRandom random, Tally tally) {
        this.number = number;
        this.host = host;
        this.engine = engine;
        this.random = random;
        this.tally = tally;
    }

    static int numberOf(RemoteSource source) {
        return (int) source.cid().getLeastSignificantBits();
    }

    /** Does one random thing. */
    void act() {
        int dice = random.nextInt(100);
        if (source == null) {
            // A source cannot add a universe without a working interface.
            if (host.eth0().isUp()) {
                start();
            }
        } else if (dice < 5) {
            tally.add(Count.CRASHES);
            host.crash();
            stopAudit();
            stopped();
        } else if (dice < 10) {
            source.close();
            stopped();
        } else if (number == WALL) {
            drawWall();
        } else {
            operate(SHARED_UNIVERSES.get(random.nextInt(2)), random.nextInt(number == MAIN ? 9 : 17));
        }
    }

    /** Sends the next frame on all the wall's universes, in one update. */
    void drawWall() {
        if (source != null) {
            wallFrame = (wallFrame + 1) % 256;
            source.update(() -> WALL_UNIVERSES.forEach(universe -> setLevels(universe, wallFrame, universe % 256)));
        }
    }

    void sent(long now, Message message, InetSocketAddress destination) {
        if (!audits.isEmpty()) {
            audits.get(destination.getAddress() instanceof Inet4Address ? 0 : 1).sent(now, message, destination);
        }
    }

    /** A link that is down hides packets from the audit, which then rests until the next start. */
    void stopAudit() {
        audits = List.of();
    }

    void requireAtRest(long now) {
        audits.forEach(audit -> audit.requireAtRest(now));
    }

    /** Offers what it was told to send on a universe; false if that is nothing. */
    boolean offerTo(Look look, int universe, boolean addressPriorities) {
        Intent intent = intents.get(universe);
        if (intent == null || intent.levels == null || intent.preview) {
            return false;
        }
        for (int slot = 0; slot < intent.levels.length; slot++) {
            boolean mine =
                    intent.priorities == null || (slot < intent.priorities.length && intent.priorities[slot] > 0);
            if (intent.priorities == null || !addressPriorities) {
                look.offer(slot, number, intent.priority, mine ? intent.levels[slot] : 0);
            } else if (mine) {
                look.offer(slot, number, intent.priorities[slot], intent.levels[slot]);
            }
        }
        return true;
    }

    private void start() {
        // Ends a source that is still terminating, as two with one CID would be a fault of the operator's.
        host.crash();
        SourceSettings settings = SourceSettings.builder("Desk " + number)
                .cid(new UUID(1, number))
                .frameRate(random.nextBoolean() ? 44 : 30)
                .syncDelay(Duration.ofNanos(random.nextLong(100_000, 5_000_000)))
                .build();
        audits = List.of(new WireAudit(settings, tally), new WireAudit(settings, tally));
        Sacn sacn = host.open(engine);
        // Links go down on purpose, and a listener keeps that out of the log.
        sacn.onError(linkDown -> {});
        source = sacn.source(settings);
        OnSyncLoss onSyncLoss = randomOnSyncLoss();
        for (int universe : number == WALL ? WALL_UNIVERSES : SHARED_UNIVERSES) {
            intents.put(universe, new Intent());
            if (number == WALL) {
                source.universe(universe).setSyncAddress(WALL_SYNC);
                source.universe(universe).setOnSyncLoss(onSyncLoss);
            } else {
                setPriority(universe);
                operate(universe, 0);
                operate(universe, random.nextInt(number == MAIN ? 9 : 17));
            }
        }
        if (number == WALL) {
            drawWall();
        }
    }

    private void stopped() {
        source = null;
        intents.clear();
    }

    private void operate(int universe, int choice) {
        Universe target = source.universe(universe);
        Intent intent = intents.get(universe);
        switch (choice) {
            case 5 -> {
                target.stopLevels();
                intent.levels = null;
                intent.priorities = null;
            }
            case 6, 7 -> target.setSyncAddress(pick(SYNC_ADDRESSES));
            case 8 -> target.setOnSyncLoss(randomOnSyncLoss());
            case 9, 10 -> setPriority(universe);
            case 11, 12 -> {
                intent.priorities = new int[random.nextInt(Look.SLOTS + 1)];
                Arrays.setAll(intent.priorities, slot -> pick(PRIORITIES));
                target.setAddressPriorities(intent.priorities);
            }
            case 13 ->
                source.update(() -> {
                    operate(universe, 0);
                    operate(universe, 11);
                });
            case 14 -> {
                intent.priorities = null;
                target.stopAddressPriorities();
                audits.forEach(audit -> audit.prioritiesStopped(universe));
            }
            case 15 -> {
                intent.preview = !intent.preview;
                target.setPreview(intent.preview);
            }
            case 16 -> source.setName("Desk " + random.nextInt(100));
            default -> {
                int[] levels = new int[number == MAIN ? Look.SLOTS : random.nextInt(Look.SLOTS + 1)];
                Arrays.setAll(levels, slot -> random.nextInt(4) == 0 ? 128 : random.nextInt(1, 256));
                setLevels(universe, levels);
            }
        }
    }

    private void setLevels(int universe, int... levels) {
        intents.get(universe).levels = levels;
        source.universe(universe).setLevels(levels);
    }

    private void setPriority(int universe) {
        intents.get(universe).priority = number == MAIN ? MAIN_PRIORITY : pick(PRIORITIES);
        source.universe(universe).setPriority(intents.get(universe).priority);
    }

    private OnSyncLoss randomOnSyncLoss() {
        return random.nextBoolean() ? OnSyncLoss.HOLD : OnSyncLoss.GO_LIVE;
    }

    private int pick(int[] values) {
        return values[random.nextInt(values.length)];
    }
}
