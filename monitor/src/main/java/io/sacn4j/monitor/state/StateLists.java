package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.observer.SlotChanges;
import io.sacn4j.tools.observer.Unseen;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The costly lists of one moment, each made at most once however many pages show it. One thread uses it. */
public final class StateLists {
    /** A lost source as a page shows it. */
    public record LossNotice(SourceLabel source, String address, String universes, double seconds) {}

    public final ReceivedState state;
    public final UniverseList universes;
    public final Diagnosis diagnosis;
    public final List<LossNotice> lost;
    public final Unseen unseen;

    /** Always of the present. */
    public final SlotChanges changes;

    private final List<EventStore.Loss> losses;
    private @Nullable Overview overview;
    private @Nullable DeviceList sources;
    private @Nullable List<Diagnosis.Item> findings;

    StateLists(
            ReceivedState state,
            Diagnosis diagnosis,
            List<EventStore.Loss> losses,
            Unseen unseen,
            SlotChanges changes) {
        this.unseen = unseen;
        this.changes = changes;
        this.state = state;
        this.diagnosis = diagnosis;
        this.losses = EventStore.Loss.bySource(losses);
        universes = UniverseList.of(state);
        lost = this.losses.stream()
                .map(loss -> new LossNotice(
                        state.sourceNumbers().label(loss.source()),
                        Words.host(loss.source().address().getAddress()),
                        Words.ranges(loss.universes()),
                        Seconds.of(loss.nanos())))
                .toList();
    }

    /** Says why the monitor cannot see all of this moment, or nothing if it can. */
    public String blindness() {
        return unseen.spells().stream()
                .map(spell -> switch (spell.cause()) {
                    case LINK_DOWN ->
                        "Its own link on " + SafeText.terminal(spell.detail()) + " went down or lost its address.";
                    case PAUSED -> "It was paused.";
                    case DROPPED -> "Its own machine is dropping packets.";
                    case UNREADABLE -> "The capture is damaged.";
                })
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
    }

    public Overview overview() {
        if (overview == null) {
            overview = Overview.of(universes, diagnosis, losses, state.sourceNumbers());
        }
        return overview;
    }

    public DeviceList sources() {
        if (sources == null) {
            sources = DeviceList.of(state, losses);
        }
        return sources;
    }

    public List<Diagnosis.Item> findings() {
        if (findings == null) {
            findings = diagnosis.items();
        }
        return findings;
    }
}
