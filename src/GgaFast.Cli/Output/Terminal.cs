using System.Diagnostics;
using System.Runtime.InteropServices;
using GgaFast.Formats;
using GgaFast.Formats.Text;
using GgaFast.Parameters;
using GgaFast.Segments;
using Spectre.Console;

namespace GgaFast.Cli.Output;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Incomplete = 1;
    public const int BadInput = 2;
}

/// <summary>Where a command writes: the result to <paramref name="Out"/>, and everything else to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>A person is watching standard error.</summary>
    public bool IsLive { get; init; }

    /// <summary>A person is watching standard output.</summary>
    public bool OutIsLive { get; init; }

    /// <summary>When the process started, as a <see cref="Stopwatch"/> timestamp.</summary>
    public long Began { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>The message for a fault that is the user's to mend; null for a bug, which keeps its stack trace.</summary>
    public static string? Explain(Exception fault) =>
        fault switch
        {
            InputException or ProblemException or ParameterException or MissingComponentException or IOException =>
                fault.Message,
            SegmentException => $"a message from another rank is refused: {fault.Message}",
            OperationCanceledException => "interrupted before there was a plan",
            OutOfMemoryException => "there is not enough memory for this problem and these options",
            _ => null,
        };

    /// <summary>Runs work that Ctrl-C and SIGTERM ask to end, so that it can still write its result.</summary>
    public static T Interruptible<T>(Func<CancellationToken, T> work)
    {
        using var interrupted = new CancellationTokenSource();
        void Handle(PosixSignalContext signal)
        {
            signal.Cancel = true;
            interrupted.Cancel();
        }

        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
        return work(interrupted.Token);
    }

    /// <summary>Writes one line to standard error. Control characters in the user's text cannot reach the terminal.</summary>
    public void Say(string message)
    {
        try
        {
            Error.WriteLine(Plain(message));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so, and the plan matters more.
        }
    }

    public void Say(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Say(line);
    }

    /// <summary>Warnings come last, where they are seen.</summary>
    public void Note(IReadOnlyCollection<string> notes)
    {
        ILookup<bool, string> warns = notes.ToLookup(Findings.IsWarning);
        Say(warns[false].Select(note => $"note: {note}"));
        Say(warns[true]);
    }

    /// <summary>Writes a table to standard output. A pipe has no width, so its cells are never wrapped.</summary>
    public void Table(string[] headers, IEnumerable<string[]> rows)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(Out),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
            }
        );
        console.Profile.Width = OutIsLive && Console.WindowWidth >= 40 ? Console.WindowWidth : 1000;
        var table = new Table { Border = TableBorder.Square };
        table.AddColumns(headers);
        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => new Text(Plain(cell))));
        console.Write(table);
    }

    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public int Fail(string message)
    {
        Say($"ggafast: {message}");
        return ExitCode.BadInput;
    }
}
