/** Capture files, diagnosis, recording and playback, looks, effects, cues and the router. */
module io.sacn4j.tools {
    requires transitive io.sacn4j;
    requires transitive io.sacn4j.artnet;
    requires org.apache.commons.csv;
    requires static transitive org.jspecify;

    exports io.sacn4j.tools.capture;
    exports io.sacn4j.tools.cue;
    exports io.sacn4j.tools.doctor;
    exports io.sacn4j.tools.effect;
    exports io.sacn4j.tools.look;
    exports io.sacn4j.tools.replay;
    exports io.sacn4j.tools.route;
    exports io.sacn4j.tools.survey;
    exports io.sacn4j.tools.text;
    exports io.sacn4j.tools.file to
            io.sacn4j.cli;
    exports io.sacn4j.tools.filter to
            io.sacn4j.monitor;
    exports io.sacn4j.tools.receive to
            io.sacn4j.cli,
            io.sacn4j.monitor;
    exports io.sacn4j.tools.stream to
            io.sacn4j.cli;
    exports io.sacn4j.tools.words to
            io.sacn4j.cli,
            io.sacn4j.monitor;
    exports io.sacn4j.tools.report to
            io.sacn4j.cli,
            io.sacn4j.monitor;
    exports io.sacn4j.tools.event to
            io.sacn4j.cli,
            io.sacn4j.monitor;
    exports io.sacn4j.tools.observer to
            io.sacn4j.cli,
            io.sacn4j.monitor;
    exports io.sacn4j.tools.history to
            io.sacn4j.cli,
            io.sacn4j.monitor;
}
