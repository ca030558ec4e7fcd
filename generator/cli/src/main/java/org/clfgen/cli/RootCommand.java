package org.clfgen.cli;

import java.util.concurrent.Callable;
import org.clfgen.host.Resources;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** {@code clfgen} itself, which holds the other commands. */
@Command(
    name = "clfgen",
    description =
        "Checks a plant and its control Lyapunov function, and generates an adaptive controller"
            + " in Java.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = RootCommand.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  clfgen init Motor.clf",
      "  clfgen check Motor.clf",
      "  clfgen simulate Motor.clf --r 1,1.5 --report motor.html",
      "  clfgen generate Motor.clf -o src/main/java",
      "",
      "Exit codes: 0 done; 1 a file was refused or a run failed; 2 wrong usage or an unusable path."
    })
final class RootCommand implements Callable<Integer> {
  static final Resources RESOURCES = new Resources(RootCommand.class);

  private final Terminal terminal;

  private RootCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static String version() {
    return RESOURCES.text("version.txt").strip();
  }

  static CommandLine commands(Terminal terminal) {
    return new CommandLine(new RootCommand(terminal))
        .addSubcommand(new InitCommand(terminal))
        .addSubcommand(new CheckCommand(terminal))
        .addSubcommand(new ExplainCommand(terminal))
        .addSubcommand(new SimulateCommand(terminal))
        .addSubcommand(new GenerateCommand(terminal))
        .addSubcommand(new EvalCommand(terminal))
        .addSubcommand(new Completion(terminal))
        .addSubcommand(new CommandLine.HelpCommand());
  }

  @Override
  public Integer call() {
    terminal.note(commands(terminal).getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    return ExitCode.USAGE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"clfgen " + version()};
    }
  }

  @Command(
      name = "completion",
      description = "Prints the completion script for bash and zsh.",
      footer = "  source <(clfgen completion)")
  private static final class Completion implements Runnable {
    private final Terminal terminal;

    Completion(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void run() {
      terminal.result(AutoComplete.bash("clfgen", commands(terminal)));
    }
  }
}
