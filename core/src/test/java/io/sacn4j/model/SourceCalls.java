package io.sacn4j.model;

import static io.sacn4j.model.Seeds.pick;

import io.sacn4j.SacnException.Code;
import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnSyncLoss;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes random calls, each with what it does to a real source and what it does to the model. */
final class SourceCalls {
    static final int SLOTS = 5;

    /** What a call is made on. */
    enum Target {
        UNIVERSE,
        LIST_OF_UNIVERSES,
        SOURCE
    }

    /**
     * One call.
     *
     * @param universe which also tells the source
     * @param added what it adds if the universe is missing, or null if it adds nothing
     * @param refusal why an open source refuses it, or null
     * @param blursLastLook whether the look that a receiver is left with is not promised after it
     */
    record Call(
            String text,
            int universe,
            Target target,
            PlainUniverse added,
            Function<PlainSources, Code> refusal,
            boolean blursLastLook,
            Consumer<Source> real,
            Consumer<PlainSources> model) {
        Call refusedIf(Function<PlainSources, Code> why) {
            return new Call(text, universe, target, added, why, blursLastLook, real, model);
        }

        Call blurring(boolean blurs) {
            return new Call(text, universe, target, added, refusal, blurs, real, model);
        }
    }

    private final SplittableRandom random;
    private final List<InetSocketAddress> nodes;
    private final Frame frame;
    private final CallCoverage coverage;

    /** The frame has the levels 7 and 8 at the addresses 2 and 3. */
    SourceCalls(SplittableRandom random, List<InetSocketAddress> nodes, Frame frame, CallCoverage coverage) {
        this.random = random;
        this.nodes = nodes;
        this.frame = frame;
        this.coverage = coverage;
    }

    Call next() {
        int number = pick(random, 1, 1, 1, 2, 3);
        return switch (random.nextInt(10)) {
            case 0, 1, 2, 3 -> levels(number);
            case 4 -> options(number);
            case 5, 6 -> routes(number);
            case 7, 8 -> endings(number);
            default -> settings(number);
        };
    }

    private Call levels(int number) {
        int[] values = random.ints(random.nextInt(SLOTS - 1), 0, 256).toArray();
        int[] ranks = IntStream.generate(() -> pick(random, 0, 50, 200))
                .limit(random.nextInt(SLOTS))
                .toArray();
        List<Integer> list = listOf(values);
        int address = random.nextInt(1, 3);
        int wide = random.nextInt(0x10000);
        byte[] shifted =
                bytesOf(IntStream.concat(IntStream.of(9), IntStream.of(values)).toArray());
        return switch (random.nextInt(11)) {
            case 0 -> on(number, "setLevels" + list, u -> u.setLevels(values), u -> u.levels = list);
            case 1 -> on(number, "setLevels" + list, u -> u.setLevels(bytesOf(values)), u -> u.levels = list);
            case 2 -> on(number, "setLevels" + list, u -> u.setLevels(shifted, 1, values.length), u -> u.levels = list);
            case 3 ->
                on(number, "setLevels" + list + listOf(ranks), u -> u.setLevels(bytesOf(values), bytesOf(ranks)), u -> {
                    u.levels = list;
                    u.priorities = listOf(ranks);
                });
            case 4 -> at(number, address + 2, List.of(wide & 255), u -> u.setLevel(address + 2, wide & 255));
            case 5 -> at(number, address, List.of(wide >> 8, wide & 255), u -> u.setLevel16(address, wide));
            case 6 -> at(number, address, list, u -> u.setLevelsAt(address, values));
            case 7 -> at(number, address, list, u -> u.setLevelsAt(address, shifted, 1, values.length));
            case 8 -> at(number, 2, List.of(7, 8), u -> u.setLevelsFrom(frame));
            case 9 ->
                on(
                        number,
                        "priorities" + listOf(ranks),
                        u -> u.setAddressPriorities(ranks),
                        u -> u.priorities = listOf(ranks));
            default ->
                on(
                        number,
                        "priorities" + listOf(ranks),
                        u -> u.setAddressPriorities(bytesOf(ranks)),
                        u -> u.priorities = listOf(ranks));
        };
    }

    private Call options(int number) {
        int priority = pick(random, 0, 100, 150);
        int syncAddress = pick(random, 0, 900, 901);
        boolean preview = random.nextInt(3) == 0;
        OnSyncLoss action = pick(random, OnSyncLoss.values());
        return switch (random.nextInt(7)) {
            case 0, 1 ->
                on(number, "setPriority " + priority, u -> u.setPriority(priority), u -> u.priority = priority);
            case 2, 3 ->
                on(
                        number,
                        "setSyncAddress " + syncAddress,
                        u -> u.setSyncAddress(syncAddress),
                        u -> u.syncAddress = syncAddress);
            case 4 -> on(number, "setPreview " + preview, u -> u.setPreview(preview), u -> u.preview = preview);
            case 5 -> on(number, "setOnSyncLoss " + action, u -> u.setOnSyncLoss(action), u -> u.onSyncLoss = action);
            default ->
                on(number, "setInterfaces", u -> u.setInterfaces(preview ? List.of() : List.of("eth0")), u -> {});
        };
    }

    private Call routes(int number) {
        int node = random.nextInt(nodes.size());
        InetSocketAddress to = nodes.get(node);
        boolean choice = random.nextBoolean();
        Function<PlainSources, Boolean> has =
                model -> model.universe(number).places.contains(node);
        return switch (random.nextInt(6)) {
            case 0, 1, 2 ->
                on(
                                number,
                                "addDestination " + node,
                                choice ? u -> u.addDestination(to) : u -> u.addDestination(to.getAddress()),
                                u -> {
                                    u.places.remove(node);
                                    u.places.add(node);
                                })
                        .refusedIf(model -> has.apply(model) ? Code.EXISTS : null);
            case 3, 4 ->
                drop(number, node, choice ? u -> u.removeDestination(to) : u -> u.removeDestination(to.getAddress()))
                        .refusedIf(model -> has.apply(model) ? null : Code.NOT_FOUND);
            default ->
                choice
                        ? on(number, "setMulticast", u -> u.setMulticast(true), u -> u.places.add(PlainUniverse.GROUP))
                        // A stream that has not begun is not multicast for the sake of its end.
                        : drop(number, PlainUniverse.GROUP, u -> u.setMulticast(false))
                                .blurring(true);
        };
    }

    private Call endings(int number) {
        int startCode = pick(random, 0x17, 0x17, 0x17, 0);
        PlainUniverse added = new PlainUniverse();
        added.priority = 120;
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> call(number, "stopLevels", Universe::stopLevels, model -> model.stop(number));
            // Receivers keep them for 2.5 s.
            case 3 ->
                on(number, "stopAddressPriorities", Universe::stopAddressPriorities, u -> u.priorities = null)
                        .blurring(true);
            case 4 ->
                on(number, "sendNow " + startCode, u -> u.sendNow(startCode, new byte[] {1}), u -> {})
                        .blurring(startCode == 0);
            case 5, 6 ->
                new Call(
                        number + " remove",
                        number,
                        Target.LIST_OF_UNIVERSES,
                        null,
                        model -> model.universes.containsKey(number) ? null : Code.NOT_FOUND,
                        false,
                        source -> source.removeUniverse(number),
                        model -> model.remove(number));
            default ->
                new Call(
                        number + " add",
                        number,
                        Target.LIST_OF_UNIVERSES,
                        added,
                        model -> model.universes.containsKey(number) ? Code.EXISTS : null,
                        false,
                        source -> source.addUniverse(
                                number, UniverseSettings.builder().priority(120).build()),
                        model -> {
                            // Made after an update that added it too, it still gives the universe its settings.
                            PlainUniverse universe = model.universe(number);
                            PlainUniverse next = added.copy();
                            next.levels = universe.levels;
                            next.priorities = universe.priorities;
                            model.universes.put(number, next);
                        });
        };
    }

    private Call settings(int number) {
        String name = pick(random, "A", "B", "C");
        double rate = pick(random, 30.0, 44.0, 100.0);
        Duration time = Duration.ofMillis(pick(random, 300, 800));
        Duration pacing = Duration.ofMillis(pick(random, 0, 5));
        return switch (random.nextInt(6)) {
            case 0 -> setting(number, "name", name, source -> source.setName(name));
            case 1 -> setting(number, "frameRate", rate, source -> source.setFrameRate(rate));
            case 2 -> setting(number, "keepAlive", time, source -> source.setKeepAlive(time));
            case 3 -> setting(number, "priorityKeepAlive", time, source -> source.setPriorityKeepAlive(time));
            case 4 -> setting(number, "pacing", pacing, source -> source.setPacing(pacing));
            default ->
                new Call(
                        number + " sendSync",
                        number,
                        Target.SOURCE,
                        null,
                        model -> null,
                        false,
                        source -> source.sendSync(900),
                        model -> {});
        };
    }

    private Call setting(int number, String name, Object value, Consumer<Source> real) {
        return new Call(
                number + " " + name + " " + value,
                number,
                Target.SOURCE,
                null,
                model -> null,
                false,
                real,
                model -> model.settings.put(List.of(PlainSources.sourceOf(number), name), value));
    }

    private Call drop(int number, int place, Consumer<Universe> real) {
        return call(number, "drop " + place, real, model -> {
            model.stopAt(number, place);
            model.hasDroppedRoute = true;
            model.universe(number).places.remove(place);
        });
    }

    private Call at(int number, int address, List<Integer> run, Consumer<Universe> real) {
        return on(number, "at " + address + " " + run, real, u -> u.setLevelsAt(address, run));
    }

    private Call on(int number, String text, Consumer<Universe> real, Consumer<PlainUniverse> change) {
        return call(number, text, real, model -> change.accept(model.universe(number)));
    }

    private Call call(int number, String text, Consumer<Universe> real, Consumer<PlainSources> change) {
        return new Call(
                number + " " + text,
                number,
                Target.UNIVERSE,
                new PlainUniverse(),
                model -> null,
                false,
                source -> real.accept(coverage.watch(Universe.class, source.universe(number))),
                change);
    }

    private static List<Integer> listOf(int[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static byte[] bytesOf(int[] values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }
}
