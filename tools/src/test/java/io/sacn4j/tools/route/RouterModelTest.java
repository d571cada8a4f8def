package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.route.ModelStage.Sent;
import io.sacn4j.tools.route.RouterModel.Loss;
import io.sacn4j.tools.route.RouterModel.Offer;
import io.sacn4j.tools.route.RouterModel.Output;
import io.sacn4j.tools.route.RouterModel.Route;
import io.sacn4j.tools.route.RouterModel.Slot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes seeded random changes to desks, maps and the router, and compares what receivers show with {@link RouterModel}: during
 * each change, and after it. {@code -Dsacn4j.model.scale=100} multiplies the seeds, and {@code -Dsacn4j.model.seed=N} runs one.
 */
class RouterModelTest {
    private static final int SEEDS = 12 * Integer.getInteger("sacn4j.model.scale", 1);
    private static final int STEPS = 40;

    static IntStream seeds() {
        Integer only = Integer.getInteger("sacn4j.model.seed");
        return only == null ? IntStream.range(0, SEEDS) : IntStream.of(only);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void receiversShowWhatTheModelSays(int seed) {
        Show show = new Show(seed);
        try (show.network) {
            show.run();
        } catch (RuntimeException | AssertionError failure) {
            throw new AssertionError("seed " + seed + ", after:\n" + String.join("\n", show.log), failure);
        }
    }

    private static final class Show {
        /** Within a frame of a steady router, and the sync delays of the desk and the router. */
        private static final int AT_ONCE = 80;

        /** For a stream to start or time out at the router, and then at the stage. */
        private static final int SLOWLY = 6000;

        /** The same for Art-Net, whose senders are lost after 10 s. */
        private static final int VERY_SLOWLY = 14_000;

        final VirtualNetwork network = new VirtualNetwork();
        final List<String> log = new ArrayList<>();

        private final SplittableRandom random;
        private final VirtualHost host = network.addHost();
        private final RouterModel model = new RouterModel();
        private final List<SacnException> errors = new ArrayList<>();
        private final List<Desk> desks = new ArrayList<>();
        private final ModelStage stage;
        private final ModelWall wall;
        private Sacn engine;
        private Source panel;
        private Router router;
        private UUID cid;
        private boolean steady;
        private boolean pad;

        /** The slots in which the present change may show any level, by a limit that the docs state. */
        private BiPredicate<Output, Integer> excused;

        Show(int seed) {
            random = new SplittableRandom(seed);
            // The rival ties with no desk.
            Slot rival = random.nextInt(3) == 0 ? Slot.NOBODY : new Slot(77, pick(25, 75, 125), "");
            stage = new ModelStage(network, host.address().getAddress(), rival);
            wall = new ModelWall(network, host.address().getAddress(), random.nextBoolean());
            IntStream.range(0, 7).forEach(i -> desks.add(new Desk("Desk" + i, i >= 5)));
        }

        void run() {
            pass(2000);
            desks.stream().filter(unused -> random.nextInt(5) > 0).forEach(Desk::start);
            pass(2000);
            step(this::open);
            Desk desk = desks.get(0);
            for (int i = 0; i < STEPS; i++) {
                // Runs of changes to one desk meet what receivers remember of the last.
                desk = random.nextBoolean() ? desk : desks.get(random.nextInt(desks.size()));
                int roll = random.nextInt(100);
                if (roll < 75 && desk.offer() == null) {
                    step(desk::start);
                } else if (roll < 62) {
                    step(desk::change);
                } else if (roll < 75) {
                    step(desk::stop);
                } else if (roll < 90) {
                    step(this::reload);
                } else if (roll < 92) {
                    step(this::reloadBadMaps);
                } else if (roll < 96) {
                    step(this::pullTheCable);
                } else {
                    step(this::close);
                    step(this::open);
                }
            }
            step(this::pullTheCable);
            step(this::close);
            assertThat(errors).isEmpty();
        }

        private interface Change {
            /** Returns the milliseconds that it may take to show. */
            int make();
        }

        private void step(Change change) {
            Map<Output, List<Slot>> before = new HashMap<>(model.looks);
            Set<Output> heldBefore = Set.copyOf(model.held.keySet());
            boolean wasRouting = !model.maps.isEmpty();
            stage.forget();
            excused = (output, slot) -> false;
            int millis = change.make();
            model.settle();
            // A receiver waits before it lets a source in beside another, and before it lets one go.
            millis = before.keySet().equals(model.looks.keySet()) ? millis : Math.max(millis, SLOWLY);
            millis += pick(0, 0, 0, 500, 1500, 3000, 6000);
            log.add("  wait " + millis);
            pass(millis);
            for (Output output : stage.outputs) {
                boolean faded =
                        model.loss == Loss.FADE && model.held.containsKey(output) && !heldBefore.contains(output);
                assertNoFlash(output, before.get(output), faded);
                if (!output.artNet()) {
                    stage.assertShows(output, model.looks.get(output));
                }
                assertPackets(output, model.looks.get(output), millis);
            }
            if (wasRouting && !model.maps.isEmpty()) {
                wall.assertWhole();
            } else {
                wall.start();
            }
            if (!model.maps.isEmpty()) {
                sometimesInsideAnUpdate(this::assertStatus);
            }
        }

        private void assertNoFlash(Output output, List<Slot> before, boolean faded) {
            List<Slot> old = stage.beside(output, before);
            List<Slot> next = stage.beside(output, model.looks.get(output));
            for (List<Integer> look : stage.shown.get(output)) {
                for (int slot = 0; slot < RouterModel.SLOTS; slot++) {
                    int level = look.get(slot);
                    boolean fading = faded && level < old.get(slot).level();
                    if (level != old.get(slot).level()
                            && level != next.get(slot).level()
                            && !fading
                            && !excused.test(output, slot)) {
                        throw new AssertionError("slot %d of %s showed %d between %s and %s"
                                .formatted(slot + 1, output, level, old.get(slot), next.get(slot)));
                    }
                }
            }
        }

        /** Checks the packets of the last second, once the change is long past. */
        private void assertPackets(Output output, List<Slot> look, int millis) {
            List<Sent> sent = stage.sent.get(output);
            if (output.artNet() && look != null && !sent.isEmpty()) {
                assertThat(sent.get(sent.size() - 1).slots()).as("%s", output).isEqualTo(levels(look));
            }
            if (millis < SLOWLY) {
                return;
            }
            Duration since = network.clock().elapsed().minusSeconds(1);
            List<Sent> last = sent.stream()
                    .filter(each -> each.time().compareTo(since) > 0)
                    .toList();
            List<Sent> levels =
                    last.stream().filter(each -> each.startCode() == 0).toList();
            if (look == null) {
                assertThat(last).as("%s", output).isEmpty();
                return;
            }
            int offered = IntStream.range(0, look.size())
                            .filter(slot -> look.get(slot).priority() >= 0)
                            .max()
                            .orElseThrow()
                    + 1;
            int length = pad ? 512 : offered;
            assertThat(levels).as("%s", output).hasSizeBetween(steady ? 43 : 1, steady ? 47 : 12);
            if (output.artNet()) {
                assertThat(levels)
                        .as("%s", output)
                        .allMatch(each -> each.length() >= length && (pad || each.length() <= 8));
                return;
            }
            List<Integer> priorities =
                    look.subList(0, offered).stream().map(Slot::priority).toList();
            boolean uniform = !pad && Set.copyOf(priorities).size() == 1;
            assertThat(last.size() == levels.size())
                    .as("one priority on %s", output)
                    .isEqualTo(uniform);
            assertThat(last)
                    .as("%s", output)
                    .allMatch(each -> each.length() == length && each.priority() == Collections.max(priorities));
        }

        private void assertStatus() {
            assertThat(router.status()).extracting(RouteStatus::map).isEqualTo(allMaps());
            for (RouteStatus status : router.status().subList(0, model.maps.size())) {
                List<Route> routes = RouterModel.routes(status.map());
                long held = routes.stream()
                        .map(Route::output)
                        .filter(model.held::containsKey)
                        .count();
                long sending = routes.stream()
                        .map(Route::output)
                        .filter(model.looks::containsKey)
                        .count();
                assertThat(List.<Number>of(
                                (long) status.liveInputs(), (long) status.liveOutputs(), (long) status.heldOutputs()))
                        .as("%s", status)
                        .containsExactly(routes.stream().filter(model::isLive).count(), sending - held, held);
                assertThat(router.winners(status.map()))
                        .as("the winners of %s", status.map())
                        .containsExactlyInAnyOrderElementsOf(winners(routes));
            }
            assertThat(router.receiver()).isPresent();
            assertThat(router.source().map(Source::cid)).contains(cid);
            assertThat(router.sources()).extracting(Source::cid).startsWith(cid).doesNotHaveDuplicates();
        }

        private Set<String> winners(List<Route> routes) {
            return routes.stream()
                    .filter(route -> model.looks.containsKey(route.output()))
                    .flatMap(route -> IntStream.range(0, RouterModel.SLOTS)
                            .filter(route::covers)
                            .mapToObj(model.looks.get(route.output())::get))
                    .map(Slot::desk)
                    .filter(desk -> !desk.isEmpty())
                    .collect(Collectors.toSet());
        }

        private int open() {
            engine = host.open();
            engine.onError(errors::add);
            panel = engine.source("Panel");
            cid = new UUID(1, random.nextInt(2));
            model.maps = randomMaps(List.of());
            model.loss = List.of(Loss.values()).get(random.nextInt(4));
            model.priority = pick(-1, -1, -1, 0, 100);
            model.artNetPriority = pick(0, 100, 100, 150);
            steady = random.nextInt(5) == 0;
            pad = random.nextInt(5) == 0;
            wall.syncAddress = pick(15, 700);
            log.add("open %s, %s, priority %d, Art-Net %d, steady %b, pad %b, sync %d, rival %s"
                    .formatted(
                            model.maps,
                            model.loss,
                            model.priority,
                            model.artNetPriority,
                            steady,
                            pad,
                            wall.syncAddress,
                            stage.rival));
            ArtNetSettings artNet = ArtNetSettings.builder()
                    .destinations(ModelStage.artNet(stage.hosts.get(0)))
                    .build();
            RouterSettings.Builder settings = RouterSettings.builder(allMaps())
                    .source(SourceSettings.builder("Router").cid(cid).build())
                    .receiver(input -> input.sampling(Duration.ofMillis(pick(1000, 1500))))
                    .artNet(() -> ArtNet.open(engine, artNet))
                    .artNetPriority(model.artNetPriority)
                    .steady(steady)
                    .pad(pad);
            switch (model.loss) {
                case HOLD -> settings.onLoss(OnLoss.HOLD);
                case BLACKOUT -> settings.onLoss(OnLoss.BLACKOUT);
                case FADE -> settings.onLoss(OnLoss.fade(Duration.ofMillis(300)));
                case END -> {}
            }
            if (model.priority >= 0) {
                settings.priority(model.priority);
            }
            if (wall.syncAddress != 15) {
                settings.syncAddress(wall.syncAddress);
            }
            sometimesInsideAnUpdate(() -> router = Router.open(engine, settings.build()));
            excuseNewArtNetInputs(List.of(), Set.of());
            return SLOWLY;
        }

        private int close() {
            log.add("close");
            if (random.nextBoolean()) {
                sometimesInsideAnUpdate(router::close);
                pass(200);
            }
            engine.close();
            router.close();
            assertThat(router.status()).hasSameSizeAs(allMaps());
            assertThatThrownBy(() -> router.setMaps(ModelWall.MAPS)).isInstanceOf(SacnException.class);
            model.maps = List.of();
            return SLOWLY;
        }

        private int reload() {
            List<Route> before = model.routes();
            Set<Output> replaced = new HashSet<>();
            model.maps = random.nextInt(5) == 0 ? withAnotherHost(model.maps) : randomMaps(model.maps);
            before.stream()
                    .filter(route -> model.isLive(route) && !model.routes().contains(route))
                    .forEach(route -> replaced.add(route.output()));
            log.add("maps " + model.maps);
            sometimesInsideAnUpdate(() -> router.setMaps(allMaps()));
            excuseNewArtNetInputs(before, replaced);
            return SLOWLY + 3000;
        }

        private List<RouteMap> withAnotherHost(List<RouteMap> maps) {
            List<RouteMap> next = new ArrayList<>(maps);
            int index = random.nextInt(maps.size());
            next.set(
                    index,
                    RouteMap.parse(maps.get(index).toString().split("@", -1)[0] + randomHost())
                            .get(0));
            return next;
        }

        private String randomHost() {
            int node = pick(0, 0, 0, 1, 2);
            return node == 0
                    ? ""
                    : "@" + stage.hosts.get(node).address().getAddress().getHostAddress();
        }

        /**
         * Each sender of a new Art-Net input joins at its next frame, which is a change of its own. That excuses only a second
         * sender, or a second new map in an output that has no look to replace.
         */
        private void excuseNewArtNetInputs(List<Route> before, Set<Output> replaced) {
            excused = (output, slot) -> {
                List<Route> added = model.routes().stream()
                        .filter(route -> route.output().equals(output) && !before.contains(route))
                        .toList();
                return added.stream()
                        .filter(route -> route.artNet() && model.isLive(route))
                        .filter(route ->
                                before.stream().noneMatch(old -> old.artNet() && old.universe() == route.universe()))
                        .anyMatch(route -> senders(route) > 1 || (added.size() > 1 && !replaced.contains(output)));
            };
        }

        private long senders(Route route) {
            return model.desks.values().stream()
                    .filter(desk -> desk.artNet() && desk.universe() == route.universe())
                    .count();
        }

        private int reloadBadMaps() {
            log.add("bad maps");
            List<RouteMap> maps = new ArrayList<>(randomMaps(model.maps));
            maps.addAll(RouteMap.parse(random.nextBoolean() ? "7=artnet:7, artnet:7=7" : "7=8,".repeat(1025)));
            assertThatIllegalArgumentException().isThrownBy(() -> router.setMaps(maps));
            return AT_ONCE;
        }

        private int pullTheCable() {
            log.add("all desks fall silent");
            desks.stream().filter(desk -> desk.offer() != null).forEach(Desk::crash);
            return VERY_SLOWLY;
        }

        /** The update fails, which must undo none of the router's work. */
        private void sometimesInsideAnUpdate(Runnable call) {
            if (random.nextBoolean()) {
                call.run();
                return;
            }
            IllegalStateException undo = new IllegalStateException("undo");
            try {
                panel.update(() -> {
                    panel.universe(99).setLevels(1);
                    call.run();
                    throw undo;
                });
            } catch (IllegalStateException thrown) {
                assertThat(thrown).isSameAs(undo);
            }
        }

        private List<RouteMap> allMaps() {
            List<RouteMap> all = new ArrayList<>(model.maps);
            all.addAll(ModelWall.MAPS);
            return all;
        }

        private List<RouteMap> randomMaps(List<RouteMap> before) {
            List<RouteMap> maps = new ArrayList<>(
                    before.stream().filter(unused -> random.nextInt(3) > 0).toList());
            for (int more = maps.isEmpty() ? random.nextInt(2, 7) : random.nextInt(4); more > 0; more--) {
                int universes = pick(1, 1, 2);
                boolean fromArtNet = random.nextInt(4) == 0;
                int first = fromArtNet ? random.nextInt(3 - universes) : random.nextInt(1, 5 - universes);
                int count = random.nextInt(1, 5);
                int slot = random.nextInt(1, 4);
                boolean whole = random.nextBoolean();
                String text = (fromArtNet ? "artnet:" : "") + first + "-" + (first + universes - 1)
                        + (whole ? "" : "/" + slot + "-" + (slot + count - 1))
                        + (random.nextInt(4) == 0 ? "=artnet:" : "=") + (universes == 2 ? 11 : pick(11, 11, 12))
                        + (whole ? "" : "/" + random.nextInt(1, 5))
                        + randomHost();
                maps.addAll(random.nextInt(maps.size() + 1), RouteMap.parse(text));
            }
            return maps;
        }

        private void pass(int millis) {
            network.advance(Duration.ofMillis(millis));
        }

        private int pick(int... choices) {
            return choices[random.nextInt(choices.length)];
        }

        private static List<Integer> levels(List<Slot> look) {
            return look.stream().map(Slot::level).toList();
        }

        /** One desk on one universe, on a host of its own. */
        private final class Desk {
            private final VirtualHost own = network.addHost();
            private final int number = desks.size();
            private final String name;
            private final String label;
            private final boolean artNet;
            private Source source;
            private ArtNet port;
            private boolean synced;

            Desk(String name, boolean artNet) {
                String address = own.address().getAddress().getHostAddress();
                this.name = name;
                this.label = artNet ? address : '"' + name + "\" " + address;
                this.artNet = artNet;
            }

            Offer offer() {
                return model.desks.get(label);
            }

            int start() {
                synced = random.nextInt(3) == 0;
                if (artNet) {
                    port = ArtNet.open(
                            own.open(),
                            ArtNetSettings.builder()
                                    .destinations(ModelStage.artNet(host))
                                    .build());
                    send(new Offer(label, true, random.nextInt(2), randomLevels(pick(2, 4, 6)), 0, List.of()));
                } else {
                    source = own.open().source(name);
                    List<Integer> priorities = random.nextInt(3) == 0 ? randomPriorities() : List.of();
                    send(new Offer(
                            label,
                            false,
                            random.nextInt(1, 4),
                            randomLevels(random.nextInt(1, 7)),
                            randomPriority(),
                            priorities));
                }
                return SLOWLY;
            }

            int change() {
                Offer old = offer();
                if (!old.priorities().isEmpty() && random.nextInt(5) == 0) {
                    send(new Offer(label, false, old.universe(), old.levels(), old.priority(), List.of()));
                    return SLOWLY + 3000;
                }
                int length = artNet || random.nextInt(3) > 0 ? old.levels().size() : random.nextInt(1, 7);
                Offer next = new Offer(
                        label,
                        artNet,
                        old.universe(),
                        length != old.levels().size() || random.nextInt(4) > 0 ? randomLevels(length) : old.levels(),
                        random.nextInt(3) == 0 ? randomPriority() : old.priority(),
                        !artNet && random.nextInt(3) == 0 ? randomPriorities() : old.priorities());
                synced ^= !artNet && random.nextInt(8) == 0;
                excused = (output, slot) -> model.mayShowAnother(old, next, output, slot);
                send(next);
                return AT_ONCE;
            }

            int stop() {
                log.add(name + " stops");
                if (artNet || random.nextBoolean()) {
                    crash();
                } else {
                    model.desks.remove(label);
                    source.close();
                }
                return artNet ? VERY_SLOWLY : SLOWLY + 1500;
            }

            void crash() {
                log.add(name + " crashes");
                model.desks.remove(label);
                own.crash();
            }

            private void send(Offer offer) {
                log.add(offer + (synced ? ", synchronized" : ""));
                model.desks.put(label, offer);
                byte[] levels = bytes(offer.levels());
                if (artNet && synced) {
                    port.holdLevels(offer.universe(), levels, 0, levels.length);
                    port.sendSync();
                } else if (artNet) {
                    port.setLevels(offer.universe(), levels, 0, levels.length);
                } else {
                    Universe universe = source.universe(offer.universe());
                    source.update(() -> {
                        universe.setSyncAddress(synced ? 900 + number : 0);
                        universe.setPriority(offer.priority());
                        universe.setLevels(levels);
                        if (offer.priorities().isEmpty()) {
                            universe.stopAddressPriorities();
                        } else {
                            universe.setAddressPriorities(bytes(offer.priorities()));
                        }
                    });
                }
            }

            /** No two desks have a level in common, so a slot has one winner. */
            private List<Integer> randomLevels(int count) {
                return random.ints(count, 0, 32)
                        .mapToObj(step -> step * 8 + number)
                        .toList();
            }

            private int randomPriority() {
                return pick(0, 1, 50, 100, 100, 150);
            }

            private List<Integer> randomPriorities() {
                return IntStream.range(0, random.nextInt(1, 7))
                        .mapToObj(slot -> randomPriority())
                        .toList();
            }

            private static byte[] bytes(List<Integer> values) {
                byte[] bytes = new byte[values.size()];
                IntStream.range(0, bytes.length)
                        .forEach(i -> bytes[i] = values.get(i).byteValue());
                return bytes;
            }
        }
    }
}
