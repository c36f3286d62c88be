using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Statistics;

/// <summary>Joins campaign files, their shards and wide tables into one set of results.</summary>
internal static class ResultFiles
{
    /// <param name="sources">The files.</param>
    /// <param name="figures">What the wide tables hold, if there are campaigns too; by default as their sizes show.</param>
    public static Results Read(IEnumerable<Source> sources, Figures? figures = null)
    {
        List<RunRecord> runs = [];
        List<WideTable> tables = [];
        foreach (Source source in sources)
        {
            source.RequireAtMost(Limits.TableBytes);
            if (CampaignFile.Read(source) is { } campaign)
                runs.AddRange(campaign);
            else
                tables.Add(new(source));
        }

        if (figures is not null && (runs.Count == 0 || tables.Count == 0))
            throw new InputException("--figures needs both a campaign file and a wide table");
        if (tables.Count == 0)
            return OfRuns(runs);

        List<string> notes = [.. tables.SelectMany(table => table.Notes)];
        HashSet<(string Method, string Instance)> taken = [];
        if (runs.Count == 0)
            return new([.. tables.SelectMany(table => table.Observations(taken))], notes);

        RunRecord[] joined = Comparable(runs, notes);
        var join = new WideJoin(joined);
        List<Observation> observations =
        [
            .. ObservationsOf(joined).Select(observation => observation with { Vehicles = null }),
        ];
        foreach (WideTable table in tables)
            observations.AddRange(join.AsGaps(table.Name, [.. table.Observations(taken)], figures, notes));
        if (joined[0].Objective == Objective.Fleet)
            notes.Add("A wide table states no vehicles, so only the costs are compared.");
        return new(observations, notes) { Runs = joined };
    }

    public static Results OfRuns(IReadOnlyList<RunRecord> runs)
    {
        List<string> notes = [];
        RunRecord[] joined = Comparable(runs, notes);
        string vehicles = joined is [{ Objective: Objective.Fleet }, ..] ? "vehicles, and then their mean " : "";
        notes.Add(
            $"Methods are compared by their mean {vehicles}gap to the best known, or else to the best run on each instance."
        );
        return new([.. ObservationsOf(joined)], notes) { Runs = joined };
    }

    /// <summary>Each run once. Where two builds made the same run, the build tells their methods apart.</summary>
    private static RunRecord[] Comparable(IReadOnlyList<RunRecord> runs, List<string> notes)
    {
        if (runs.DistinctBy(Campaign.Convention).Count() > 1)
            throw new InputException("the runs differ in their objective or rounding, so their costs do not compare");

        HashSet<string> ofSeveralBuilds =
        [
            .. runs.GroupBy(run => run.Key)
                .Where(same => same.DistinctBy(run => run.Commit).Count() > 1)
                .Select(same => same.Key.Method),
        ];
        RunRecord WithBuild(RunRecord run)
        {
            string build = run.Commit.Length > 0 ? $"commit={run.Commit}" : $"version={run.Version}";
            return run with { Key = run.Key with { Options = $"{run.Key.Options} {build}" } };
        }

        RunRecord[] once =
        [
            .. runs.Select(run => ofSeveralBuilds.Contains(run.Key.Method) ? WithBuild(run) : run)
                .DistinctBy(run => run.Key),
        ];
        if (once.Length < runs.Count)
            notes.Add($"{runs.Count - once.Length} runs repeat earlier ones, and are left out.");
        return once;
    }

    private static IEnumerable<Observation> ObservationsOf(RunRecord[] runs)
    {
        var yardstick = new Yardstick(runs);
        double GapOf(RunRecord run) => yardstick.Of(run) is { } best ? 100 * ((run.Cost / best.Cost) - 1) : run.Cost;
        return from method in Summary.Methods(runs)
            from run in method
            select new Observation(
                method.Key,
                run.Key.InstanceHash,
                run.Feasible ? GapOf(run) : double.PositiveInfinity
            )
            {
                Seed = run.Key.Seed,
                Vehicles = run.Objective == Objective.Fleet ? run.Vehicles : null,
            };
    }
}
