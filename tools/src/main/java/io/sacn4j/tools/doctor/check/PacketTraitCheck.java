package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.packet.Anomaly;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.HeardPacket;
import io.sacn4j.tools.doctor.traffic.TrafficListeners;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import java.util.function.Predicate;

/** Counts each device's packets that have one trait, such as an anomaly or the preview flag. */
public final class PacketTraitCheck implements Check {
    private static final Fault ZERO = new Fault(
            "zero_cid",
            facts -> facts.who() + " sends an all-zero CID" + facts.on()
                    + ". Some receivers refuse it, and the rest cannot tell it from another device that does so.",
            "Set a CID in the device, or update its firmware." + StageCaution.RESTARTS);
    private static final Fault LENGTHS = new Fault(
            "lengths",
            facts -> facts.who() + " sent " + facts.packets() + facts.on()
                    + " whose length fields disagree with the content. Strict receivers drop them.",
            "Update the sender's software or firmware. Sending all 512 slots often avoids the fault, but claims"
                    + " them all." + StageCaution.RESTARTS);
    private static final Fault PADDING = new Fault(
            "padding",
            facts -> facts.who() + " sent " + facts.packets() + facts.on()
                    + " with bytes after the end, which receivers skip.",
            "Nothing, unless a strict receiver ignores this sender; then update the sender." + StageCaution.RESTARTS);
    private static final Fault PREVIEW = new Fault(
            "preview",
            facts -> facts.who() + " sends preview data" + facts.on() + ", which visualisers show and lights ignore.",
            "If this should reach the stage, turn off preview or blind output in the sender." + StageCaution.GOES_LIVE);
    private static final Fault DRAFT = new Fault(
            "draft",
            facts -> facts.who() + " speaks draft 0.2 of sACN" + facts.on() + ", which many receivers ignore.",
            "Choose the ratified standard (E1.31-2009 or later) in the sender's settings." + StageCaution.GOES_LIVE);

    private PacketTraitCheck(
            TrafficListeners<HeardPacket> hook, Predicate<Packet> trait, Fault fault, Tallies tallies) {
        hook.add(heard -> {
            if (trait.test(heard.packet)) {
                tallies.of(fault, heard).add(1, heard.nowNanos());
            }
        });
    }

    public static Check zeroCid(TrafficTracker traffic, Tallies tallies) {
        return new PacketTraitCheck(traffic.onAnomaly, has(Anomaly.ZERO_CID), ZERO, tallies);
    }

    public static Check lengthMismatch(TrafficTracker traffic, Tallies tallies) {
        return new PacketTraitCheck(traffic.onAnomaly, has(Anomaly.LENGTH_MISMATCH), LENGTHS, tallies);
    }

    public static Check trailingBytes(TrafficTracker traffic, Tallies tallies) {
        return new PacketTraitCheck(traffic.onAnomaly, has(Anomaly.TRAILING_BYTES), PADDING, tallies);
    }

    public static Check preview(TrafficTracker traffic, Tallies tallies) {
        return new PacketTraitCheck(traffic.onPacket, Packet::isPreview, PREVIEW, tallies);
    }

    public static Check draftProtocol(TrafficTracker traffic, Tallies tallies) {
        return new PacketTraitCheck(traffic.onPacket, Packet::isDraft, DRAFT, tallies);
    }

    private static Predicate<Packet> has(Anomaly anomaly) {
        return packet -> packet.anomalies().contains(anomaly);
    }
}
