package io.sacn4j.tools.filter;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.internal.link.InterfaceNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names the interfaces that datagrams arrive on, and tells the chosen ones from the others. Not thread-safe. */
public final class ArrivalInterfaces {
    public record Arrival(String name, boolean chosen) {}

    private static final Arrival UNKNOWN = new Arrival("", true);

    private final Sacn sacn;
    private final List<String> chosen;
    private final Map<Integer, Arrival> byIndex = new HashMap<>();

    public ArrivalInterfaces(Sacn sacn, List<String> chosen) {
        this.sacn = sacn;
        this.chosen = chosen;
        byIndex.put(0, UNKNOWN);
        scan();
    }

    public Arrival of(int interfaceIndex) {
        if (!byIndex.containsKey(interfaceIndex)) {
            scan();
        }
        return byIndex.computeIfAbsent(interfaceIndex, index -> new Arrival("", chosen.isEmpty()));
    }

    private void scan() {
        List<NetworkAdapter> adapters;
        try {
            adapters = sacn.adapters();
        } catch (SacnException closing) {
            return;
        }
        List<NetworkAdapter> named =
                chosen.stream().map(text -> InterfaceNames.find(adapters, text)).toList();
        adapters.forEach(adapter -> byIndex.putIfAbsent(
                adapter.index(), new Arrival(adapter.name(), chosen.isEmpty() || named.contains(adapter))));
    }
}
