/** A virtual clock and an in-memory network, on which the real engine runs. */
module io.sacn4j.testkit {
    requires transitive io.sacn4j;
    requires static transitive org.jspecify;

    exports io.sacn4j.testkit;
}
