package io.sacn4j.protocol.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.Wire;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiscoveryTrackerTest implements DiscoveryTracker.Listener {
    private static final long MS = 1_000_000;
    private static final int UNCHOSEN_INTERFACE = 9;

    private final List<String> said = new ArrayList<>();
    private DiscoveryTracker tracker = new DiscoveryTracker(2, this);

    @Test
    void pagesMayComeInAnyOrder() {
        hear(0, "Desk", 2, 2, 30);
        hear(1, "Desk", 0, 2, 10);
        hear(2, "Desk", 0, 2, 10);
        assertThat(tracker.sources()).isEmpty();
        hear(3, "Desk", 1, 2, 20);

        assertThat(said).containsExactly("Desk: 10,20,30");
    }

    @Test
    void aListIsPublishedWhenItDiffersAndAnEmptyFirstOneCounts() {
        hear(0, "Desk", 0, 0);
        hear(10_000, "Desk", 0, 0);
        hear(20_000, "Desk", 0, 0, 1);
        hear(30_000, "Desk", 0, 0, 1);
        hear(40_000, "Desk", 0, 0);

        assertThat(said).containsExactly("Desk: ", "Desk: 1", "Desk: ");
    }

    @Test
    void aNewNameIsKeptWithoutAnUpdate() {
        hear(0, "Desk", 0, 0, 1);
        hear(10_000, Wire.patched(Wire.discovery("Desk", 0, 0, 1), 45, 'u'), 2);

        assertThat(said).containsExactly("Desk: 1");
        assertThat(tracker.sources()).extracting(DiscoveredSource::name).containsExactly("Dusk");
    }

    @Test
    void pagesOfTwoRoundsNeverMakeOneList() {
        hear(0, "Desk", 0, 1, 1);
        hear(10_000, "Desk", 1, 1, 600);
        assertThat(said).isEmpty();
        hear(10_001, "Desk", 0, 1, 2);

        assertThat(said).containsExactly("Desk: 2,600");
    }

    @Test
    void aPageThatChangesDropsTheRestOfItsList() {
        hear(0, "Desk", 0, 2, 1);
        hear(1, "Desk", 1, 2, 600);
        hear(3000, "Desk", 0, 2, 2);
        hear(3001, "Desk", 2, 2, 1200);
        hear(3002, "Desk", 1, 2, 601);

        assertThat(said).containsExactly("Desk: 2,601,1200");
    }

    @Test
    void aListWithAnotherNumberOfPagesStartsAgain() {
        hear(0, "Desk", 1, 2, 600);
        hear(1, "Desk", 0, 1, 1);
        hear(2, "Desk", 1, 1, 700);

        assertThat(said).containsExactly("Desk: 1,700");
    }

    @Test
    void aSecondPathsCopyIsNotCarriedIntoTheNextList() {
        hear(0, "Desk", 0, 1, 1);
        hear(1, "Desk", 1, 1, 600);
        hear(2, "Desk", 1, 1, 600);
        hear(2000, "Desk", 0, 1, 2);
        hear(2001, "Desk", 1, 1, 601);

        assertThat(said).containsExactly("Desk: 1,600", "Desk: 2,601");
    }

    @Test
    void aSourceIsForgottenAfterTwoSilentIntervalsAndIsThenNew() {
        hear(0, "Desk", 0, 0, 1);
        hear(10_000, "Desk", 0, 1, 1);
        tracker.poll(30_500 * MS - 1);
        assertThat(tracker.sources()).hasSize(1);
        assertThat(tracker.nextDeadline()).isEqualTo(30_500 * MS);
        hear(30_500, "Desk", 0, 0, 1);

        assertThat(said).containsExactly("Desk: 1", "Desk expired", "Desk: 1");
    }

    @Test
    void sourcesPastTheLimitAreReportedOnceAndLetInWhenThereIsRoom() {
        List.of("A", "B", "C", "D").forEach(name -> hear(0, name, 0, 0, 1));
        hear(10_000, "A", 0, 0, 2);
        hear(21_000, "C", 0, 0, 3);

        assertThat(said).containsExactly("A: 1", "B: 1", "limit", "A: 2", "B expired", "C: 3");
    }

    @Test
    void unfinishedListsAreLimitedAndDoNotBlockWholeOnes() {
        tracker = new DiscoveryTracker(1024, this);
        for (int page = 0; page < DiscoveryTracker.MAX_PENDING_PAGES; page++) {
            hear(0, "Flood " + page / 128, page % 128, 255, 1);
        }
        assertThat(said).isEmpty();
        hear(0, "Flood", 0, 255, 1);
        hear(0, "Desk", 0, 0, 1);

        assertThat(said).containsExactly("limit", "Desk: 1");
    }

    @Test
    void anInterfaceThatWasNotChosenIsIgnored() {
        hear(0, Wire.discovery("Desk", 0, 0, 1), UNCHOSEN_INTERFACE);

        assertThat(said).isEmpty();
    }

    private void hear(long millis, String name, int page, int lastPage, int... universes) {
        hear(millis, Wire.discovery(name, page, lastPage, universes), 2);
    }

    private void hear(long millis, byte[] page, int path) {
        tracker.poll(millis * MS);
        tracker.handle(millis * MS, Wire.parse(page), Wire.datagram(page, path));
    }

    @Override
    public boolean hears(int interfaceIndex) {
        return interfaceIndex != UNCHOSEN_INTERFACE;
    }

    @Override
    public void updated(DiscoveredSource source) {
        said.add(source.name() + ": " + source.universes());
    }

    @Override
    public void expired(DiscoveredSource source) {
        said.add(source.name() + " expired");
    }

    @Override
    public void limitReached() {
        said.add("limit");
    }
}
