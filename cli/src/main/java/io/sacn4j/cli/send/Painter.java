package io.sacn4j.cli.send;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.effect.Effect;
import java.util.Arrays;

/** Draws an effect. A frame may have all 63,999 universes, so drawing one allocates nothing and looks nothing up. */
final class Painter implements Source.Renderer {
    /** An update takes the source's lock once for all its universes. A short one keeps its undo copies in the cache. */
    private static final int UNIVERSES_AN_UPDATE = 32;

    private final Source source;
    private final Universe[] universes;
    private final int[] numbers;
    private final Effect effect;
    private final byte[] slots = new byte[E131.SLOTS];
    private final Runnable paintSome = this::paintSome;
    private long frame;
    private long elapsedNanos;
    private int first;

    Painter(Source source, Universe[] universes, Effect effect) {
        this.source = source;
        this.universes = universes;
        this.numbers = Arrays.stream(universes).mapToInt(Universe::number).toArray();
        this.effect = effect;
    }

    @Override
    public void render(long frame, long elapsedNanos) {
        this.frame = frame;
        this.elapsedNanos = elapsedNanos;
        for (first = 0; first < universes.length; first += UNIVERSES_AN_UPDATE) {
            source.update(paintSome);
        }
    }

    private void paintSome() {
        int end = Math.min(universes.length, first + UNIVERSES_AN_UPDATE);
        for (int i = first; i < end; i++) {
            effect.render(frame, elapsedNanos, numbers[i], slots);
            universes[i].setLevels(slots);
        }
    }
}
