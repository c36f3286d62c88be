using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text;
using GgaFast.Cli.Commands;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Formats;

namespace GgaFast.Cli;

internal static class Program
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Plans vehicle routes with time windows. Exit codes: 0 a complete, verified plan; "
                + "1 customers left out, or violations; 2 bad usage or input."
        );
        foreach (Command command in CommandsFor(arguments, terminal))
            root.Add(command);
        try
        {
            if (arguments is ["serve", .. var ofService])
                return ServeCommand.HandOver(ofService);

            ParseResult parsed = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new() { ResponseFileTokenReplacer = null }
            );
            if (UsageError(parsed) is not { } fault)
                return parsed.Invoke(
                    new()
                    {
                        Output = terminal.Out,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );

            // Under MPI the other ranks may be waiting for this one, so it joins them to fail.
            return arguments.Contains("--mpi") ? MpiRunner.Join(null, terminal, _ => throw fault) : throw fault;
        }
        catch (Exception fault) when (Terminal.Explain(fault) is { } message)
        {
            return terminal.Fail(message);
        }
    }

    /// <summary>A solve is in a hurry, and setting up the other commands would delay its first plan.</summary>
    private static Command[] CommandsFor(string[] arguments, Terminal terminal)
    {
        if (arguments is ["solve", ..])
            return [new SolveCommand(terminal)];

        return AllCommands(terminal);
    }

    private static Command[] AllCommands(Terminal terminal) =>
        [
            new SolveCommand(terminal),
            new VerifyCommand(terminal),
            new SuggestCommand(terminal),
            new DiffCommand(terminal),
            new InspectCommand(terminal),
            new GenerateCommand(terminal),
            new BenchCommand(terminal),
            new CompareCommand(terminal),
            new ParametersCommand(terminal),
            new ServeCommand(),
            new ReproduceCommand(terminal),
            new GridCommand(terminal),
            new DevicesCommand(terminal),
        ];

    private static int Main(string[] arguments)
    {
        long began = Stopwatch.GetTimestamp();
        if (arguments is ["solve" or "bench", ..])
            WarmUp.Begin();
        // Open MPI's launcher makes standard output a terminal even where it is a file, which must get no escape codes.
        bool isOnlyLikeATerminal = Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE") is not null;
        if (isOnlyLikeATerminal)
            Environment.SetEnvironmentVariable("TERM", null);

        var encoding = new UTF8Encoding(false);
        using var output = new StreamWriter(Console.OpenStandardOutput(), encoding) { AutoFlush = true };
        using var error = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
        using var process = Process.GetCurrentProcess();

        // Some sandboxes report a wrong start, so no more than a second is believed.
        TimeSpan beforeMain = DateTime.UtcNow - process.StartTime.ToUniversalTime() - Stopwatch.GetElapsedTime(began);
        began -= (long)(Math.Clamp(beforeMain.TotalSeconds, 0, 1) * Stopwatch.Frequency);
        return Run(
            arguments,
            new(output, error)
            {
                IsLive = !Console.IsErrorRedirected,
                OutIsLive = !Console.IsOutputRedirected && !isOnlyLikeATerminal,
                Began = began,
            }
        );
    }

    private static InputException? UsageError(ParseResult parsed)
    {
        if (parsed.Errors.Count == 0)
            return null;
        string command = parsed.CommandResult.Command is RootCommand ? "" : $"{parsed.CommandResult.Command.Name} ";
        IEnumerable<string> taken = parsed
            .Tokens.Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value);
        string? stray = taken.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal))
            ?? parsed.UnmatchedTokens.ElementAtOrDefault(0);
        string cause = stray is null
            ? parsed.Errors[0].Message.TrimEnd('.')
            : $"{InputException.Quote(stray)} is not understood";
        return new($"{cause}; see 'ggafast {command}--help'");
    }
}
