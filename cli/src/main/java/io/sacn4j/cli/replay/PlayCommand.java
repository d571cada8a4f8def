package io.sacn4j.cli.replay;

import io.sacn4j.Sacn;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Errors;
import io.sacn4j.cli.common.FileKinds;
import io.sacn4j.cli.common.ProgressBar;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.SendOptions;
import io.sacn4j.tools.replay.Player;
import io.sacn4j.tools.replay.PlayerSettings;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sacn play}. */
@Command(
        name = "play",
        header = "Play a capture back with its original timing.",
        description = "Sends by multicast, or --to hosts; never to the addresses in the file. Streams are terminated"
                + " at the end and on Ctrl-C.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn play show.pcapng --loop",
            "  sacn play show.pcapng --start 2m --end 2m30s --speed 0.25",
            "  sacn play show.pcapng -u 1,5-8 --map 1=101,5-8=20 --to 10.0.0.7"
        })
public final class PlayCommand extends SacnCommand {
    private static final long POLL_MILLIS = 20;

    @Parameters(paramLabel = "FILE", description = "A pcap or pcapng capture, gzipped or not.")
    private Path file = Path.of("-");

    @Mixin
    private PlayOptions options = new PlayOptions();

    @Mixin
    private SendOptions send = new SendOptions();

    @Override
    protected int run(Context context) {
        if (FileKinds.isStandardStream(file)) {
            throw CommandException.usage("play reads its capture more than once, so it needs a file, not stdin");
        }
        if (FileKinds.isLook(file.toString())
                && FileKinds.isFile(file.toString())
                && !FileKinds.isCapture(file.toString())) {
            throw CommandException.failure(file
                    + " is not a capture; a look is sent, and real lights follow it, with: sacn send --look " + file);
        }
        PlayerSettings settings =
                options.settings().sources(send::sourceSettings).build();
        Optional<Player> player;
        try (ProgressBar bar = new ProgressBar(context, "Reading")) {
            player = watch(() -> Player.load(file, settings), () -> {
                bar.update(0, 0, file::toString);
                return !context.stop().isRequested();
            });
        }
        player.ifPresent(loaded -> play(context, loaded));
        return 0;
    }

    private void play(Context context, Player player) {
        context.out().useAsLog();
        player.warnings().forEach(warning -> context.messages().warn(file + ": " + warning));
        try (Sacn sacn = context.open(send.engineSettings().build());
                ProgressBar bar = new ProgressBar(context, "Playing")) {
            long length = player.length().toNanos();
            context.messages()
                    .info("Playing " + Words.universes(player.universes()) + " from "
                            + Words.count(player.sourceCount(), "source") + ", " + Words.seconds(length) + " long, "
                            + send.describe(context, sacn) + ".");
            Callable<Boolean> playing = () -> {
                player.play(sacn);
                return true;
            };
            watch(playing, () -> {
                if (context.stop().isRequested()) {
                    player.stop();
                }
                Player.Progress progress = player.progress();
                long position = progress.position().toNanos();
                bar.update(
                        position,
                        length,
                        () -> Words.seconds(position) + " of " + Words.seconds(length) + options.pass(progress.pass()));
                return true;
            });
        }
        Player.Progress progress = player.progress();
        if (!progress.stalled().isZero()) {
            context.messages()
                    .warn("this machine paused or could not keep up, which made the playback "
                            + Words.seconds(progress.stalled().toNanos()) + " longer");
        }
        context.messages().info("Played " + Words.count(progress.packets(), "packet") + ".");
    }

    /** Works on another thread, while this one shows progress and watches for a signal. Empty if {@code goOn} said no. */
    private <T> Optional<T> watch(Callable<T> work, BooleanSupplier goOn) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "sacn-play");
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException stillWorking) {
                if (!goOn.getAsBoolean()) {
                    return Optional.empty();
                }
            } catch (InterruptedException e) {
                thread.interrupt();
                return Optional.empty();
            } catch (ExecutionException e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                throw cause instanceof IOException io ? CommandException.file(file, io) : Errors.explain(cause);
            }
        }
    }
}
