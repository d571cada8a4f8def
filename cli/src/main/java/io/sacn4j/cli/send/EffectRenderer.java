package io.sacn4j.cli.send;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.effect.Effect;
import java.util.Arrays;

/** Draws an effect. A frame may have all 63,999 universes, so drawing one allocates nothing and looks nothing up. */
final class EffectRenderer implements Source.Renderer {

    private final Universe[] universes;
    private final int[] numbers;
    private final Effect effect;
    private final byte[] slots = new byte[E131.SLOTS];

    EffectRenderer(Universe[] universes, Effect effect) {

        this.universes = universes;
        this.numbers = Arrays.stream(universes).mapToInt(Universe::number).toArray();
        this.effect = effect;
    }

    @Override
    public void render(long frame, long elapsedNanos) {
        for (int i = 0; i < universes.length; i++) {
            effect.render(frame, elapsedNanos, numbers[i], slots);
            universes[i].setLevels(slots);
        }
    }
}
