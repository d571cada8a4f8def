package io.sacn4j.model;

import io.sacn4j.Receiver;
import org.junit.jupiter.api.Test;

class DeliveryModelTest {
    @Test
    void aSlowListenerSeesAPartOfWhatAQuickOneSeesInTheSameOrder() {
        CallCoverage coverage = new CallCoverage();
        Seeds.forEach(60, (random, story) -> new DeliveryRun(random, story, coverage).run());
        coverage.requireEveryMethodOf(Receiver.class);
    }
}
