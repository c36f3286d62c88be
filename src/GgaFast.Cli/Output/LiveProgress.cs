using System.Diagnostics;
using Spectre.Console;

namespace GgaFast.Cli.Output;

/// <summary>Shows the share of the work that is done. The caption is asked for only if the bar is redrawn.</summary>
internal delegate void DrawProgress(double fraction, Func<string> caption);

/// <summary>A progress bar on standard error, redrawn by the thread that does the work.</summary>
internal static class LiveProgress
{
    /// <summary>Drawing verifies the best plan, so it is kept rare.</summary>
    private const double Interval = 0.2;

    /// <summary>Runs the work, under a bar if one is wanted and a person is watching.</summary>
    public static T Show<T>(Terminal terminal, bool wanted, Func<DrawProgress?, T> work)
    {
        if (!wanted || !terminal.IsLive)
            return work(null);
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(terminal.Error),
                Interactive = InteractionSupport.Yes,
                Ansi = AnsiSupport.Yes,
            }
        );
        console.Profile.Width = Math.Max(40, Console.WindowWidth is var width and > 0 ? width : 80);
        ProgressColumn[] columns =
        [
            new ProgressBarColumn { Width = 14 },
            new TaskDescriptionColumn { Alignment = Justify.Left },
        ];
        return console
            .Progress()
            .AutoRefresh(false)
            .AutoClear(true)
            .Columns(columns)
            .Start(context => work(Drawing(context)));
    }

    private static DrawProgress Drawing(ProgressContext context)
    {
        ProgressTask bar = context.AddTask("starting", maxValue: 1);
        long drawn = 0;
        return (fraction, caption) =>
        {
            if (Stopwatch.GetElapsedTime(drawn).TotalSeconds < Interval)
                return;
            bar.Value = fraction;
            bar.Description = Markup.Escape(Terminal.Plain(caption()));
            drawn = Stopwatch.GetTimestamp();
            context.Refresh();
        };
    }

    public static string Caption(SolveProgress progress)
    {
        double seconds = progress.Elapsed.TotalSeconds;
        string left =
            progress.Fraction > 0.01 ? $"{seconds * (1 - progress.Fraction) / progress.Fraction:0} s left, " : "";
        PlanReport best = progress.Best;
        return FormattableString.Invariant(
            $"{left}{best.Vehicles} vehicles, cost {best.Cost:0.0}, {progress.Moves / seconds:N0} moves/s"
        );
    }
}

/// <summary>Reports on the calling thread, unlike <see cref="Progress{T}"/>.</summary>
internal sealed class Observer(Action<SolveProgress> observe) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => observe(value);
}
