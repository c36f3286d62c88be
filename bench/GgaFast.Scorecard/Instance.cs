using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;

namespace GgaFast.Scorecard;

/// <summary>One file of a set, with its best-known result if there is one.</summary>
internal sealed record Instance(string Path, InstanceSet Set, ProblemFile File)
{
    private static readonly string[] Extensions = [".txt", ".vrp", ".json"];

    public string Hash { get; } = BestKnown.Identify(File.Problem);

    /// <summary>From the table that <c>bench</c> carries, or else the cost of the .sol file beside the instance.</summary>
    public BestKnown? Best => BestKnown.Of(File.Problem, Set.Objective) ?? OfPlanBeside();

    /// <summary>None if no folder of the data holds the set.</summary>
    public static IEnumerable<string> PathsOf(InstanceSet set, string[] data) =>
        data.Select(folder => System.IO.Path.Combine(folder, set.Folder))
            .Where(Directory.Exists)
            .SelectMany(Directory.EnumerateFiles)
            .Where(path => Extensions.Contains(System.IO.Path.GetExtension(path)))
            .Where(path => set.Names?.Contains(System.IO.Path.GetFileNameWithoutExtension(path)) ?? true)
            .Order(StringComparer.Ordinal);

    public static Instance Read(string path, InstanceSet set) =>
        new(path, set, ProblemFile.Load(path, new() { Rounding = set.Rounding }));

    private BestKnown? OfPlanBeside()
    {
        string plan = System.IO.Path.ChangeExtension(Path, ".sol");
        return System.IO.File.Exists(plan)
            ? new(Verifier.Verify(File.Problem, File.ReadPlan(plan)).Cost, Vehicles: null)
            : null;
    }
}
