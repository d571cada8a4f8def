package io.sacn4j.cli.demo;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import io.sacn4j.Source;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.cue.Show;
import io.sacn4j.tools.look.DeskSyntax;
import java.time.Duration;

/** The demo's show: two desks on one universe, with three banks of lights. */
final class DemoShow {
    static final int UNIVERSE = 1;
    static final int BANKS = 3;
    static final int BANK_SIZE = 32;
    static final String MAIN = "Main desk";
    static final String BACKUP = "Backup desk";

    /** Main desk's network cable. */
    interface Cable {
        void setPlugged(boolean plugged);
    }

    private final Show show;
    private final Source main;
    private final Source backup;
    private final Cable cable;
    private final Narrator narrator;

    DemoShow(Show show, Source main, Source backup, Cable cable, Narrator narrator) {
        this.show = show;
        this.main = main;
        this.backup = backup;
        this.cable = cable;
        this.narrator = narrator;
    }

    /** Plays for ever. The failover is complete after about 8 s, and a round takes 16 s. */
    void play() throws InterruptedException {
        while (true) {
            merge();
            takeover();
            failover();
            recovery();
        }
    }

    private void merge() throws InterruptedException {
        narrator.scene(
                "Merge",
                "Both desks send at priority 100, so on each address the highest level takes precedence (HTP).");
        show.together(
                () -> show.fade(main, UNIVERSE, "1-32@255 33-64@180 65-96@60", ofMillis(1200)),
                () -> show.fade(backup, UNIVERSE, "1-64@90 65-96@220", ofMillis(1200)));
        hold(ofMillis(800));
    }

    private void takeover() {
        narrator.scene(
                "Takeover",
                BACKUP
                        + " claims addresses 1-32 with a per-address priority of 150. It wins them although its level is lower; the rest merge as before.");
        setBackupPriorities("1-32@150 33-96@100");
        show.fade(backup, UNIVERSE, "1-32@30", ofSeconds(1));
        hold(ofSeconds(1));
    }

    private void failover() {
        narrator.scene("Standby", BACKUP + " drops to priority 50. " + MAIN + " now owns every address.");
        setBackupPriorities("1-96@50");
        show.fade(backup, UNIVERSE, "1-96@120", ofMillis(600));
        hold(ofMillis(600));
        narrator.scene(
                "Failover",
                MAIN + " falls silent, as if its cable were pulled. Its look is held for 2.5 s, then " + BACKUP
                        + " takes over with no dark frame.");
        cable.setPlugged(false);
        hold(ofMillis(3200));
        show.pause(ofSeconds(2));
    }

    private void recovery() throws InterruptedException {
        narrator.scene(
                "Recovery",
                MAIN
                        + " is back. The receiver waits 1.5 s in case it sends per-address priorities, then gives it the stage again.");
        cable.setPlugged(true);
        hold(ofSeconds(3));
        narrator.scene("Blackout", "Both desks fade out, and the show starts again.");
        show.together(
                () -> show.fade(main, UNIVERSE, "1-96@0", ofMillis(1500)),
                () -> show.fade(backup, UNIVERSE, "1-96@0", ofMillis(1500)));
        setBackupPriorities("1-96@100");
        show.pause(ofMillis(1100));
    }

    private void hold(Duration time) {
        show.pause(time);
        narrator.settled();
    }

    private void setBackupPriorities(String priorities) {
        backup.universe(UNIVERSE)
                .setAddressPriorities(
                        DeskSyntax.parse(priorities, E131.MAX_PRIORITY).toBytes());
    }
}
