package io.sacn4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.SacnCommand;
import java.io.IOException;
import java.util.Set;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints the completion script. */
@Command(
        name = "completion",
        header = "Print a completion script for bash or zsh.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  source <(sacn completion)    add it to ~/.bashrc or ~/.zshrc to keep it",
            "  sacn completion > ~/.local/share/bash-completion/completions/sacn"
        })
final class CompletionCommand extends SacnCommand {
    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    private String shell = "bash";

    @Override
    protected int run(Context context) throws IOException {
        if (!Set.of("bash", "zsh").contains(shell)) {
            throw CommandException.usage("there is no completion for \"" + shell + "\"; choose bash or zsh");
        }
        context.out().stream()
                .write(AutoComplete.bash("sacn", spec().root().commandLine()).getBytes(UTF_8));
        return 0;
    }
}
