using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Statistics;

/// <summary>What the cells of a wide table are.</summary>
internal enum Figures
{
    Cost,

    /// <summary>In percent over the best known.</summary>
    Gap,
}

/// <summary>Puts a wide table beside a campaign: it finds the instances by their names, and turns the figures into gaps.</summary>
internal sealed class WideJoin(RunRecord[] runs)
{
    /// <summary>Costs are taken for such if each is within this factor of the campaign's.</summary>
    private const double MostCostRatio = 2;

    private readonly Yardstick yardstick = new(runs);
    private readonly HashSet<string> methods = [.. Summary.Methods(runs).Select(method => method.Key)];
    private readonly ILookup<string, RunRecord> byName = runs.OrderBy(run => run.Best is null)
        .DistinctBy(run => run.Key.InstanceHash)
        .ToLookup(run => Key(run.Instance));

    /// <summary>The observations of one table, under the campaign's instances. Those on other instances stay as they are.</summary>
    public Observation[] AsGaps(string table, Observation[] observations, Figures? stated, List<string> notes)
    {
        (Observation Cell, RunRecord? Run)[] matched = Array.ConvertAll(observations, observation =>
            (observation, RunOn(observation.Instance, table))
        );
        if (matched.All(each => each.Run is null))
            throw new InputException(
                $"{table}: none of its instances has the name of one in the campaign, such as {InputException.Quote(runs[0].Instance)}"
            );

        Figures figures = stated ?? Guess(table, matched);
        notes.Add($"The figures of {table} are taken as {(figures == Figures.Cost ? "costs" : "gaps in percent")}.");
        return Array.ConvertAll(matched, each => new Observation(
            methods.Contains(each.Cell.Method) ? $"{each.Cell.Method} in {Path.GetFileName(table)}" : each.Cell.Method,
            each.Run?.Key.InstanceHash ?? each.Cell.Instance,
            each.Run is null ? each.Cell.Figure : Gap(each.Cell.Figure, figures, each.Run, table)
        ));
    }

    /// <summary>Papers write C1_10_1 also as c110_1, and some give the file.</summary>
    private static string Key(string instance)
    {
        bool isFile = Path.GetExtension(instance).ToUpperInvariant() is ".TXT" or ".VRP";
        return Spelling.Key(isFile ? Path.GetFileNameWithoutExtension(instance) : instance);
    }

    private RunRecord? RunOn(string instance, string table) =>
        byName[Key(instance)].ToArray() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InputException(
                $"{table}: the campaign has several instances that {InputException.Quote(instance)} could name"
            ),
        };

    private Figures Guess(string table, (Observation Cell, RunRecord? Run)[] matched)
    {
        (double Figure, double Cost)[] known =
        [
            .. from each in matched
            where each.Run is not null && double.IsFinite(each.Cell.Figure) && yardstick.Of(each.Run) is not null
            select (each.Cell.Figure, yardstick.Of(each.Run!)!.Cost),
        ];
        if (known.All(each => each.Figure * MostCostRatio >= each.Cost && each.Figure <= MostCostRatio * each.Cost))
            return Figures.Cost;
        if (known.All(each => each.Figure * MostCostRatio < each.Cost && each.Figure < 100))
            return Figures.Gap;
        throw new InputException(
            $"{table}: its figures look neither like the campaign's costs nor like gaps; give --figures cost or gap"
        );
    }

    private double Gap(double figure, Figures figures, RunRecord run, string table)
    {
        if (figures == Figures.Cost)
            return yardstick.Of(run) is { } best ? 100 * ((figure / best.Cost) - 1) : figure;
        if (run.Best is null)
            throw new InputException(
                $"{table}: it holds gaps, and the campaign has no best-known value for {InputException.Quote(run.Instance)}; "
                    + "run bench again with --best-known"
            );
        return figure;
    }
}
