package io.sacn4j.monitor.state;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One universe in full, and who won one of its slots.
 *
 * @param state a {@link UniverseList.State}, or "silent" if nothing has been heard, or "ignored" if it is not listened to
 * @param shownSource the number of the source whose own slots these are, or -1 if they are the output's
 * @param levels 512 bytes in Base64
 * @param owners 512 bytes in Base64: one more than an index into the sources, or 0 for none
 * @param priorities 512 bytes in Base64, which mean nothing for a slot without an owner
 * @param level the output at the address
 */
public record UniverseDetail(
        int universe,
        String state,
        int shownSource,
        String levels,
        String owners,
        String priorities,
        List<Sender> sources,
        int address,
        int level,
        SlotExplanation verdict) {

    /** A row of the source table. */
    public record Sender(
            int tag,
            String name,
            UUID cid,
            String address,
            String state,
            int priority,
            boolean addressPriorities,
            boolean preview,
            int syncAddress,
            String sync,
            int slots,
            long rate,
            long missed,
            long late,
            long duplicates) {}

    static UniverseDetail of(
            int universe,
            int address,
            @Nullable Frame frame,
            List<SourceStatus> live,
            List<SourceStatus> previews,
            boolean listed,
            int shownSource,
            SourceNumbers sourceNumbers) {
        List<SourceStatus> sources =
                Stream.concat(live.stream(), previews.stream()).toList();
        byte[] levels = new byte[E131.SLOTS];
        byte[] owners = new byte[E131.SLOTS];
        byte[] priorities = new byte[E131.SLOTS];
        List<Sender> senders =
                sources.stream().map(status -> sender(status, sourceNumbers)).toList();
        int shown = senders.stream().map(Sender::tag).toList().indexOf(shownSource);
        if (shown >= 0) {
            SourceStatus source = sources.get(shown);
            for (int slot = 0; slot < source.slotCount(); slot++) {
                levels[slot] = (byte) source.level(slot + 1);
                priorities[slot] = (byte) source.priority(slot + 1);
                owners[slot] = (byte) (source.priority(slot + 1) < 0 ? 0 : shown + 1);
            }
        } else if (frame != null) {
            frame.copyLevels(levels, 0);
            List<UUID> cids = sources.stream().map(each -> each.source().cid()).toList();
            for (int slot = 0; slot < E131.SLOTS; slot++) {
                RemoteSource owner = frame.owner(slot + 1);
                owners[slot] = (byte) (owner == null ? 0 : cids.indexOf(owner.cid()) + 1);
                priorities[slot] = (byte) frame.priority(slot + 1);
            }
        }
        String unheard = listed ? "silent" : "ignored";
        return new UniverseDetail(
                universe,
                frame == null && sources.isEmpty() ? unheard : Words.code(UniverseList.state(sources, frame != null)),
                shown < 0 ? -1 : shownSource,
                Base64.getEncoder().encodeToString(levels),
                Base64.getEncoder().encodeToString(owners),
                Base64.getEncoder().encodeToString(priorities),
                senders,
                address,
                frame == null ? 0 : frame.level(address),
                SlotExplanation.of(address, live, previews, frame != null));
    }

    private static Sender sender(SourceStatus status, SourceNumbers sourceNumbers) {
        RemoteSource source = status.source();
        return new Sender(
                sourceNumbers.of(source.cid()),
                SafeText.terminal(source.name()),
                source.cid(),
                Words.host(source.address().getAddress()),
                Words.code(status.state()),
                source.priority(),
                status.hasAddressPriorities(),
                status.isPreview(),
                status.syncAddress(),
                Words.code(status.syncState()),
                status.slotCount(),
                Math.round(status.framesPerSecond()),
                status.missed(),
                status.outOfOrder(),
                status.duplicates());
    }
}
