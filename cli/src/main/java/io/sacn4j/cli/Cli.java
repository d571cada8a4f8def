package io.sacn4j.cli;

import io.sacn4j.cli.common.CaptureFile;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.cli.common.Errors;
import io.sacn4j.cli.usage.Correction;
import io.sacn4j.cli.usage.ParserErrors;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs the command and turns whatever goes wrong into a message and an exit status. */
@Command(
        name = "sacn",
        synopsisSubcommandLabel = "COMMAND",
        description = "Send, watch and troubleshoot sACN (ANSI E1.31), DMX lighting control over a network.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn demo                           see it work, on this machine only",
            "  sacn send -u 1 --levels 1-12@50%%    light twelve real dimmers",
            "  sacn listen -u 1                    watch the merged levels",
            "",
            "'sacn COMMAND --help' gives a command's options and examples.",
            "Exit status: 0 success, 1 a failure or a problem found, 2 a usage error."
        })
public final class Cli implements Callable<Integer>, Supplier<Context> {
    /** One for the command's name, and one for its arguments. */
    private static final int MAX_CORRECTIONS = 2;

    private final Context context;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Print the version.")
    boolean version;

    private Cli(Context context) {
        this.context = context;
    }

    /** Runs a command line to its end, without throwing, and returns the exit status. */
    public static int run(Context context, String... arguments) {
        int status;
        try {
            requireDecoded(arguments);
            status = execute(context, List.of(arguments), MAX_CORRECTIONS);
            // Told only now, when the command has given its memory back.
            status = context.stop().failure().map(died -> report(context, died)).orElse(status);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            status = report(context, e);
        }
        Optional<CommandException> unwritten = context.out().finish();
        status = unwritten.isPresent() ? report(context, unwritten.get()) : status;
        context.out().close();
        return status;
    }

    /** A line is corrected only once the parser has refused it, so a valid one never changes its meaning. */
    private static int execute(Context context, List<String> arguments, int corrections) {
        String[] words = arguments.toArray(String[]::new);
        ErrorHandler errors = new ErrorHandler(context, arguments, corrections);
        return commandLine(context, words)
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors)
                .execute(words);
    }

    @Override
    public Context get() {
        return context;
    }

    @Override
    public Integer call() {
        CommandLine all = commandLine(context);
        all.usage(all.getErr(), all.getColorScheme());
        return CommandException.USAGE;
    }

    /** Java turns bytes that the locale cannot decode into U+FFFD, which must not end up in a name or a path. */
    private static void requireDecoded(String[] arguments) {
        for (String argument : arguments) {
            if (argument.indexOf(0xFFFD) >= 0) {
                throw CommandException.usage(
                        "the argument \"" + argument + "\" is not valid in this locale's encoding, "
                                + System.getProperty("native.encoding") + "; write it in UTF-8 and set LC_ALL=C.UTF-8");
            }
        }
    }

    private static CommandLine commandLine(Context context, String... arguments) {
        CommandLine line = new CommandLine(new Cli(context));
        for (Class<?> command : needed(arguments)) {
            line.addSubcommand(command);
        }
        line.getCommandSpec().version("sacn " + version());
        Converters.register(line);
        // Desk syntax has arguments that start with @.
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(80)
                .setUsageHelpLongOptionsMaxWidth(22)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        context.terminals().colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setOut(context.out().writer())
                .setErr(context.messages().writer());
        addHelp(line.getCommandSpec());
        for (CommandLine command : line.getSubcommands().values()) {
            addHelp(command.getCommandSpec());
        }
        return line;
    }

    private static void addHelp(CommandSpec command) {
        command.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .optionListHeading("%nOptions:%n")
                .commandListHeading("%nCommands:%n");
        if (command.findOption("--help") == null) {
            command.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .order(1000)
                    .description("Print this help.")
                    .build());
        }
    }

    /** Reading a command's options is slow enough to notice, so only the one that is named is read. */
    private static List<Class<?>> needed(String[] arguments) {
        if (arguments.length == 1 && Set.of("-V", "--version").contains(arguments[0])) {
            return List.of();
        }
        List<Class<?>> all = Commands.all();
        if (arguments.length > 0 && !Set.of("help", "completion").contains(arguments[0])) {
            for (Class<?> command : all) {
                if (command.getAnnotation(Command.class).name().equals(arguments[0])) {
                    return List.of(command);
                }
            }
        }
        return all;
    }

    private static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    private static int reportUsage(Context context, ParameterException e, Optional<Correction> correction) {
        context.messages().error(correction.flatMap(Correction::problem).orElseGet(() -> ParserErrors.explain(e)));
        correction
                .filter(guess -> !guess.line().isEmpty())
                .ifPresent(guess -> context.messages().info("Did you mean: " + guess.typed()));
        if (correction.filter(Correction::sends).isPresent()) {
            context.messages().info("That sends to real lights, and can take them from a desk that is running.");
        }
        context.messages().info("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return CommandException.USAGE;
    }

    private static int report(Context context, Throwable problem) {
        if (problem instanceof CaptureFile.StoppedException) {
            return 0;
        }
        CommandException explained = Errors.explain(problem);
        context.messages().error(String.valueOf(explained.getMessage()));
        if (Boolean.getBoolean("sacn.debug")) {
            problem.printStackTrace(context.messages().writer());
        }
        return explained.status();
    }

    /** Not two lambdas, which would keep picocli out of the class archive: see ClassArchive. */
    private record ErrorHandler(Context context, List<String> arguments, int corrections)
            implements IParameterExceptionHandler, IExecutionExceptionHandler {
        @Override
        public int handleParseException(ParameterException refusal, String[] unused) {
            if (refusal.getCause() instanceof CommandException failure && failure.status() != CommandException.USAGE) {
                return report(context, failure);
            }
            Optional<Correction> correction = corrections > 0
                    ? Correction.of(refusal.getCommandLine().getCommandSpec(), arguments)
                    : Optional.empty();
            return correction.isPresent() && correction.get().problem().isEmpty()
                    ? execute(context, correction.get().line(), corrections - 1)
                    : reportUsage(context, refusal, correction);
        }

        @Override
        public int handleExecutionException(Exception problem, CommandLine command, ParseResult parsed) {
            return report(context, problem);
        }
    }
}
