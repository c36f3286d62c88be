using GgaFast.Evolution.Requests;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Requests;

/// <summary>A request to solve a file's problem. The command, the service and the library all make theirs and answer it here.</summary>
internal sealed record FileRequest(ParsedProblem File, SolveRequest Search)
{
    /// <summary>Fills in what the file itself asks for, where the options leave that open.</summary>
    /// <param name="file">The problem.</param>
    /// <param name="options">The user's.</param>
    /// <param name="initialPlan">A plan to start from. What it names and the problem lacks is left out and noted.</param>
    public static FileRequest Of(ParsedProblem file, SolveOptions options, Source? initialPlan = null)
    {
        Plan? read = initialPlan is null ? null : PlanReader.Read(initialPlan, file, lenient: true);
        if (file.Replan is not null)
        {
            Plan followed = read
                ?? file.InitialPlan
                ?? throw new InputException("--now and --change-cost need the plan so far; give it by --initial");
            (file, read) = file.From(followed);
        }

        options = options with
        {
            TimeLimit = options.TimeLimit ?? file.Vroom?.TimeLimit,
            Threads = Math.Min(options.Threads, file.Vroom?.Threads ?? options.Threads),
            InitialPlan = read ?? options.InitialPlan ?? file.InitialPlan,
        };
        return new(file, new(file.Problem, options) { Notes = [.. file.Notes, .. initialPlan?.Notes ?? []] });
    }

    public VerifiedPlan Answer(SearchResult result) =>
        Answer(result.Report) with
        {
            Convergence = result.Statistics.Convergence,
        };

    /// <summary>Warnings and the reasons for unserved stops are worded again, in the file's own words.</summary>
    public VerifiedPlan Answer(PlanReport report)
    {
        bool rewords = File.HasOwnWords && (!report.Feasible || report.OwnNotes.Count > 0);
        return new(File, rewords ? File.Verify(report.Plan).MadeBy(report.Run) : report);
    }
}
