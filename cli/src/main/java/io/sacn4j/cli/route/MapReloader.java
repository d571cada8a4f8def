package io.sacn4j.cli.route;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Errors;
import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.RouteStatus;
import io.sacn4j.tools.route.Router;
import java.util.List;

/** Gives the router its maps again when a file is saved or SIGHUP comes. For the main thread. */
final class MapReloader {
    private final Context context;
    private final MapFiles files;
    private final Router router;
    private final RouteWatcher watcher;
    private final RouteReport report;
    private final HangUp hangUp;
    private boolean refused;

    MapReloader(Context context, MapFiles files, Router router, RouteWatcher watcher, RouteReport report) {
        this.context = context;
        this.files = files;
        this.router = router;
        this.watcher = watcher;
        this.report = report;
        this.hangUp = new HangUp(context);
        listenForHangUp();
    }

    /** Without a file there is nothing to load, and the signal ends the command as it does any other. */
    void listenForHangUp() {
        if (files.hasFiles()) {
            hangUp.listen();
        }
    }

    /** Loads the maps if it is time to, and then runs {@code onChange}. Whatever goes wrong, the old maps stay. */
    void check(Runnable onChange) {
        boolean asked = hangUp.take();
        if (!files.wasSaved(watcher.elapsedNanos()) && !asked) {
            return;
        }
        try {
            List<RouteMap> maps = files.read();
            if (asked
                    || refused
                    || !maps.equals(
                            router.status().stream().map(RouteStatus::map).toList())) {
                router.setMaps(maps);
                refused = false;
                report.reloaded();
                onChange.run();
            }
        } catch (RuntimeException refusal) {
            refused = true;
            context.messages()
                    .warn("the old maps stay: " + Errors.explain(refusal).getMessage());
        }
        router.receiver().ifPresent(receiver -> watcher.watch(receiver, context.messages()::warn));
    }
}
