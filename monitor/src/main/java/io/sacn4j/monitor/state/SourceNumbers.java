package io.sacn4j.monitor.state;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.text.SafeText;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Numbers the sources, so that each has the same letter and colour in every view of every page. Thread-safe. */
public final class SourceNumbers {
    private static final int CAPACITY = 4096;

    private final Map<UUID, Integer> byRecentUse = new LinkedHashMap<>(16, 0.75f, true);

    public SourceLabel label(RemoteSource source) {
        return label(source.cid(), source.name());
    }

    public SourceLabel label(UUID cid, String name) {
        return new SourceLabel(of(cid), SafeText.terminal(name));
    }

    public synchronized int of(UUID cid) {
        Integer tag = byRecentUse.get(cid);
        if (tag == null) {
            tag = byRecentUse.size() < CAPACITY ? byRecentUse.size() : evict();
            byRecentUse.put(cid, tag);
        }
        return tag;
    }

    private int evict() {
        Iterator<Integer> oldest = byRecentUse.values().iterator();
        int tag = oldest.next();
        oldest.remove();
        return tag;
    }
}
