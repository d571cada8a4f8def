/** Capture files, diagnosis, looks and effects. */
module io.sacn4j.tools {
    requires static transitive org.jspecify;

    exports io.sacn4j.tools.capture;
}
