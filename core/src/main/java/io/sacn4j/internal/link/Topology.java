package io.sacn4j.internal.link;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.IpVersions;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The interfaces at one moment, and the engine's limit on them. Immutable, so any thread resolves choices against it. */
public final class Topology {
    private record Choice(List<String> names, IpVersions versions) {
        // The generated equals and hashCode take tens of milliseconds at first use, which delays the first packet.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Choice that && names.equals(that.names) && versions == that.versions;
        }

        @Override
        public int hashCode() {
            return Objects.hash(names, versions);
        }
    }

    private final List<NetworkAdapter> adapters;
    private final List<MulticastLink> links;
    private final List<String> limit;
    private final int resets;
    private final Map<Choice, InterfaceSelection> selections = new ConcurrentHashMap<>();

    Topology(List<NetworkAdapter> adapters, List<MulticastLink> links, List<String> limit, int resets) {
        this.resets = resets;
        this.adapters = List.copyOf(adapters);
        this.links = List.copyOf(links);
        this.limit = pin(limit);
    }

    /** Returns how often the user has reset the networking. */
    public int resets() {
        return resets;
    }

    public List<NetworkAdapter> adapters() {
        return adapters;
    }

    /**
     * Ties each address or subnet to the name of its interface, so that a choice outlives a change of address. A display
     * name is kept, since on Windows it outlasts the name.
     */
    public List<String> pin(List<String> chosen) {
        if (chosen.isEmpty()) {
            return List.of();
        }
        return chosen.stream().map(this::pin).distinct().toList();
    }

    /** Tells whether this choice, or the engine's, excludes any interface. */
    public boolean restricts(List<String> chosen) {
        return !chosen.isEmpty() || !limit.isEmpty();
    }

    /**
     * Returns the interfaces that a restricting choice allows, with or without multicast. Each lists only the addresses
     * that the user named.
     */
    public List<NetworkAdapter> allowed(List<String> chosen) {
        List<String> pinned = chosen.isEmpty() ? limit : pin(chosen);
        List<String> names = names(pinned);
        return adapters.stream()
                .filter(adapter -> names.contains(adapter.name()) && isWithinLimit(adapter))
                .map(adapter -> SourceAddresses.only(adapter, namedAddresses(adapter, pinned)))
                .toList();
    }

    /** Returns the indexes of the interfaces that a choice allows, or null if it allows all. */
    public int @Nullable [] indexes(List<String> chosen) {
        return restricts(chosen)
                ? allowed(chosen).stream().mapToInt(NetworkAdapter::index).toArray()
                : null;
    }

    /** Tells whether an interface is among such {@link #indexes}. An unknown one, index 0, is. */
    public static boolean allows(int @Nullable [] indexes, int interfaceIndex) {
        if (indexes == null || interfaceIndex == 0) {
            return true;
        }
        for (int index : indexes) {
            if (index == interfaceIndex) {
                return true;
            }
        }
        return false;
    }

    /** Says why a restricting choice allows no interface. */
    public String whyNoneAllowed(List<String> chosen) {
        return names(chosen.isEmpty() ? limit : chosen).stream()
                .map(name -> name + " " + problem(name, Family.IPV4).orElse("is not allowed"))
                .collect(Collectors.joining("; "));
    }

    /** Resolves a choice for multicast; an empty one stands for the engine's. */
    public InterfaceSelection select(List<String> chosen, IpVersions versions) {
        // Resolved outside the map's lock, which the sending thread must not wait for.
        Choice choice = new Choice(chosen.isEmpty() ? limit : chosen, versions);
        InterfaceSelection selection = selections.get(choice);
        if (selection == null) {
            selection = resolve(choice);
            selections.put(choice, selection);
        }
        return selection;
    }

    /** Returns this topology as it would be under another limit. */
    public Topology limitedTo(List<String> names) {
        return new Topology(adapters, links, names, resets);
    }

    List<MulticastLink> links() {
        return links;
    }

    List<String> limit() {
        return limit;
    }

    private String pin(String text) {
        NetworkAdapter adapter = PinnedInterface.parse(text).address() == null ? find(text) : null;
        InetAddress address = adapter == null ? null : InterfaceNames.addressNamed(adapter, text);
        return adapter == null || address == null ? text : new PinnedInterface(adapter.name(), address).toString();
    }

    /** A universe that gives only an interface's name sends from the address that the engine gave for it. */
    private List<NetworkAdapter.Address> namedAddresses(NetworkAdapter adapter, List<String> pinned) {
        List<NetworkAdapter.Address> own = SourceAddresses.named(adapter, pinned);
        return Stream.concat(
                        own.stream(),
                        SourceAddresses.named(adapter, limit).stream()
                                .filter(engines -> own.stream().noneMatch(one -> one.family() == engines.family())))
                .toList();
    }

    private MulticastLink withSource(MulticastLink link, List<String> pinned) {
        NetworkAdapter adapter = link.adapter();
        return link.from(SourceAddresses.forMulticast(adapter, link.family(), namedAddresses(adapter, pinned)));
    }

    private InterfaceSelection resolve(Choice choice) {
        List<String> pinned = pin(choice.names());
        List<MulticastLink> usable = new ArrayList<>();
        List<InterfaceStatus> unusable = new ArrayList<>();
        for (Family family : choice.versions().families()) {
            List<MulticastLink> ofFamily =
                    links.stream().filter(link -> link.family() == family).toList();
            if (choice.names().isEmpty()) {
                usable.addAll(ofFamily);
            }
            for (String name : names(pinned)) {
                Optional<String> problem = problem(name, family);
                if (problem.isPresent()) {
                    NetworkAdapter adapter = find(name);
                    unusable.add(
                            new InterfaceStatus(name, family, problem, adapter == null ? name : adapter.displayName()));
                } else {
                    ofFamily.stream()
                            .filter(link -> link.adapter().name().equals(name))
                            .forEach(usable::add);
                }
            }
        }
        if (choice.names().isEmpty()
                && usable.stream().anyMatch(link -> !link.adapter().loopback())) {
            usable.removeIf(link -> link.adapter().loopback());
        }
        usable.replaceAll(link -> withSource(link, pinned));
        return new InterfaceSelection(List.copyOf(usable), List.copyOf(unusable), alternatives());
    }

    private Optional<String> problem(String name, Family family) {
        NetworkAdapter adapter = find(name);
        if (adapter == null) {
            return Optional.of(InterfaceNames.whyNotFound(adapters, name));
        }
        return isWithinLimit(adapter)
                ? adapter.multicastProblem(family)
                : Optional.of("is not among the engine's interfaces " + PinnedInterface.names(limit));
    }

    private String alternatives() {
        return links.isEmpty()
                ? "Connect a network and give it an address."
                : "Usable now: "
                        + String.join(
                                ", ",
                                links.stream().map(MulticastLink::toString).toList()) + ".";
    }

    private boolean isWithinLimit(NetworkAdapter adapter) {
        return limit.isEmpty() || names(limit).contains(adapter.name());
    }

    /** Gives each interface's name once, and keeps a text that stands for none. */
    private List<String> names(List<String> chosen) {
        return PinnedInterface.names(chosen).stream()
                .map(text -> {
                    NetworkAdapter adapter = find(text);
                    return adapter == null ? text : adapter.name();
                })
                .distinct()
                .toList();
    }

    private @Nullable NetworkAdapter find(String text) {
        return InterfaceNames.find(adapters, text);
    }
}
