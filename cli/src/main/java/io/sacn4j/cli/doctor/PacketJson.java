package io.sacn4j.cli.doctor;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.packet.Anomaly;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.InetAddress;
import java.util.function.Consumer;

/** Prints each datagram as one JSON object. */
final class PacketJson implements Consumer<Decoded> {
    private final JsonLines lines;
    private final boolean slots;

    PacketJson(StandardOutput out, boolean slots) {
        this.lines = new JsonLines(out);
        this.slots = slots;
    }

    @Override
    public void accept(Decoded decoded) {
        lines.write(json -> write(json, decoded));
    }

    private void write(JsonGenerator json, Decoded decoded) throws IOException {
        JsonLines.writeSeconds(json, "t", decoded.nanos());
        if (decoded.frame() > 0) {
            json.writeNumberField("frame", decoded.frame());
        }
        json.writeStringField("address", Words.host(decoded.datagram().sender().getAddress()));
        InetAddress destination = decoded.datagram().destination();
        if (destination != null) {
            json.writeStringField("destination", Words.host(destination));
        }
        json.writeNumberField("length", decoded.datagram().length());
        Packet packet = decoded.packet();
        json.writeStringField("type", packet == null ? "malformed" : Words.code(packet.kind()));
        if (packet != null) {
            writePacket(json, packet);
        } else if (slots) {
            json.writeStringField("bytes", decoded.hex());
        }
        DropReason rejection = decoded.rejection();
        if (rejection != null) {
            json.writeStringField("rejected", Words.code(rejection));
            json.writeStringField("reason", rejection.explanation());
        }
    }

    private void writePacket(JsonGenerator json, Packet packet) throws IOException {
        json.writeStringField("cid", packet.cid().toString());
        if (packet.kind() != Packet.Kind.SYNC) {
            json.writeStringField("name", packet.sourceName());
        }
        if (packet.kind() == Packet.Kind.DISCOVERY) {
            json.writeNumberField("page", packet.page());
            json.writeNumberField("lastPage", packet.lastPage());
            JsonLines.writeUniverses(json, "universes", packet.listedUniverses());
        } else {
            json.writeNumberField("sequence", packet.sequence());
            json.writeNumberField("syncAddress", packet.syncAddress());
        }
        if (packet.kind() == Packet.Kind.DATA) {
            writeData(json, packet);
        }
        json.writeArrayFieldStart("anomalies");
        for (Anomaly anomaly : packet.anomalies()) {
            json.writeString(Words.code(anomaly));
        }
        json.writeEndArray();
    }

    private void writeData(JsonGenerator json, Packet packet) throws IOException {
        json.writeNumberField("universe", packet.universe());
        json.writeNumberField("priority", packet.rawPriority());
        json.writeNumberField("startCode", packet.startCode());
        json.writeNumberField("slotCount", packet.slotCount());
        json.writeBooleanField("preview", packet.isPreview());
        json.writeBooleanField("terminated", packet.isTerminated());
        json.writeBooleanField("forceSync", packet.onSyncLoss() == OnSyncLoss.GO_LIVE);
        json.writeBooleanField("draft", packet.isDraft());
        if (slots) {
            json.writeArrayFieldStart("slots");
            for (int address = 1; address <= packet.slotCount(); address++) {
                json.writeNumber(packet.slot(address));
            }
            json.writeEndArray();
        }
    }
}
