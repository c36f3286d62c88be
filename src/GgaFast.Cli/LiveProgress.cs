using System.Diagnostics;
using Spectre.Console;

namespace GgaFast.Cli;

/// <summary>A progress bar on standard error, redrawn by the thread that does the work.</summary>
internal static class LiveProgress
{
    /// <summary>Drawing verifies the best plan, so it is kept rare.</summary>
    private const double Interval = 0.2;

    /// <summary>The work gets a function to call with the share done and a caption.</summary>
    public static T Show<T>(Terminal terminal, Func<Action<double, Func<string>>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes, Ansi = AnsiSupport.Yes });
        console.Profile.Width = Math.Max(40, Console.WindowWidth is var width and > 0 ? width : 80);
        return console.Progress().AutoRefresh(false).AutoClear(true).Columns(new ProgressBarColumn { Width = 14 }, new TaskDescriptionColumn { Alignment = Justify.Left }).Start(context =>
        {
            ProgressTask bar = context.AddTask("starting", maxValue: 1);
            long drawn = 0;
            return work((fraction, caption) =>
            {
                if (Stopwatch.GetElapsedTime(drawn).TotalSeconds < Interval)
                    return;
                (bar.Value, bar.Description, drawn) = (fraction, Markup.Escape(Terminal.Plain(caption())), Stopwatch.GetTimestamp());
                context.Refresh();
            });
        });
    }

    public static string Caption(SolveProgress progress)
    {
        double seconds = progress.Elapsed.TotalSeconds;
        string left = progress.Fraction > 0.01 ? $"{seconds * (1 - progress.Fraction) / progress.Fraction:0} s left, " : "";
        return FormattableString.Invariant($"{left}{progress.Best.Vehicles} vehicles, cost {progress.Best.Cost:0.0}, {progress.Moves / seconds:N0} moves/s");
    }
}

/// <summary>Reports on the calling thread, unlike <see cref="Progress{T}"/>.</summary>
internal sealed class Observer(Action<SolveProgress> observe) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => observe(value);
}
