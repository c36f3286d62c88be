using System.Text.Json;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;
using GgaFast.Profiling;

namespace GgaFast.Service.Uploads;

/// <summary>
/// A problem as a client sends it: a bare body, or a form with further files. The options, in the query or the form, have the names
/// of the command's. One that names a file means a part of the form, and never a file of the server.
/// </summary>
internal sealed class Upload
{
    private static readonly string[] FileParts =
    [
        "problem",
        "fleet",
        "traffic",
        "depot",
        "matrix",
        "initial",
        "plan",
        "attachment",
    ];

    private static readonly RequestOption<int?> Threads = new(
        "threads",
        ValueKinds.Whole(1, int.MaxValue),
        "The most threads."
    );
    private static readonly RequestOption<string> RouterProfile = new(
        "profile",
        ValueKinds.Text("NAME"),
        "The router's profile."
    );
    private static readonly RequestOption<bool?> Geometry = new("geometry", ValueKinds.OnOrOff, "Draw the roads.");
    private static readonly RequestOption<bool?> Stats = new("stats", ValueKinds.OnOrOff, "Profile the search.");
    private static readonly RequestOption<bool?> Trace = new("trace", ValueKinds.OnOrOff, "Trace the search.");

    private static readonly RequestOption<string[]> Row = new(
        "row",
        new("CELLS", "a JSON list of texts", CellsIn),
        "A further row of the stops."
    );

    /// <summary>Islands and the like are left out: how much of the machine a job takes is for the server to say.</summary>
    private static readonly RequestOption[] Offered =
    [
        SearchOptions.TimeLimit,
        SearchOptions.Patience,
        SearchOptions.Generations,
        SearchOptions.Objective,
        SearchOptions.Algorithm,
        SearchOptions.Seed,
        ParameterOptions.Set,
        Threads,
        Stats,
        Trace,
        RouterProfile,
        Geometry,
        Row,
        .. DayOptions.All,
        .. ProblemOptions.All.Except([ProblemOptions.Fleet, ProblemOptions.Traffic]),
    ];

    private static readonly RequestOption<string> OneStop = new(
        "stop",
        ValueKinds.Text("ID"),
        "The only stop to find places for."
    );
    private static readonly RequestOption<int?> MostPlaces = new(
        "places",
        ValueKinds.Whole(1, 100),
        "The most places for each stop."
    );

    /// <summary>For a question about a given plan, which needs no search.</summary>
    private static readonly RequestOption[] OfferedForPlan =
    [
        OneStop,
        MostPlaces,
        RouterProfile,
        Row,
        DayOptions.Now,
        .. ProblemOptions.All.Except([ProblemOptions.Fleet, ProblemOptions.Traffic]),
    ];

    private readonly Dictionary<string, byte[]> files = [];
    private readonly List<(string Part, string File)> parts = [];

    /// <param name="sent">The request.</param>
    /// <param name="isOfPlan">It asks about a given plan, and so takes no option of a search.</param>
    public Upload(SentRequest sent, bool isOfPlan = false)
    {
        foreach (SentFile file in sent.Files)
            AddFile(file.Part, file.Name, file.Bytes);

        string[] names = Array.ConvertAll(isOfPlan ? OfferedForPlan : Offered, option => option.Name);
        foreach (SentOption option in sent.Options.Where(option => !names.Contains(option.Name)))
            throw new InputException(
                $"{InputException.Quote(option.Name)} is no option, or must be sent as a file; these exist: {string.Join(", ", names)}"
            );
        var options = sent
            .Options.Where(option => option.Value.Length > 0)
            .Select(option => (option.Name, option.Value));
        Given = new([.. options, .. parts], prefix: "the option ");
    }

    public Source Problem => field ??= Required("problem");

    public string? Stop => Given.Value(OneStop);

    public int? Places => Given.Value(MostPlaces);

    public Source? InitialPlan => Open("initial");

    public bool HasPlan => FilesOf("plan").Length > 0;

    public string? Profile => Given.Value(RouterProfile);

    public bool WantsGeometry => Given.Value(Geometry) ?? false;

    /// <summary>A file of the form is given to the option of its part, by its name.</summary>
    private GivenOptions Given { get; }

    private string[][] AddedRows =>
        Array.ConvertAll(Given.Texts(Row), text =>
            Row.Parse(text) ?? throw new InputException(Row.Refusal(Given.Spell(Row), text)!)
        );

    public Source Required(string part) => Open(part) ?? throw new InputException($"the form has no file '{part}'");

    public ReadOptions Reading(RoadAccess? roads) =>
        DayOptions.AddTo(ProblemOptions.Parse(Given) with { Roads = roads, AddedRows = AddedRows }, Given);

    /// <summary>
    /// The file "plan", with the problem that it is a plan of. With the option now, the day so far is that of the file "initial", or else
    /// of the plan itself. What the plan names and the problem lacks is left out, with a warning.
    /// </summary>
    public VerifiedPlan GivenPlan(ParsedProblem file)
    {
        Source given = Required("plan");
        Plan plan;
        if (InitialPlan is not { } followed)
        {
            (file, plan) = file.From(PlanReader.Read(given, file, lenient: true));
        }
        else if (file.Replan is not null)
        {
            file = file.From(PlanReader.Read(followed, file, lenient: true)).File;
            plan = BegunRoutes.WithTheirVehicles(file.Problem, PlanReader.Read(given, file, lenient: true));
        }
        else
        {
            throw new InputException("beside the file 'plan', the file 'initial' needs the option now");
        }

        string[] notes = [.. file.Notes, .. given.Notes.Select(note => Findings.WarningMark + note)];
        return new(file, file.Verify(plan).MadeBy(RunAccount.None with { Notes = notes }));
    }

    public SolveOptions Searching() =>
        SearchOptions.Parse(Given) with
        {
            Threads = Math.Min(Given.Value(Threads) ?? int.MaxValue, SolveOptions.MostThreads),
            Profile = Given.Value(Stats) ?? false,
            Trace = Given.Value(Trace) ?? false,
        };

    private static string[]? CellsIn(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<string?[]>(json)?.Select(cell => cell?.Trim() ?? "").ToArray();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void AddFile(string part, string sentName, byte[] bytes)
    {
        if (!FileParts.Contains(part))
            throw new InputException(
                $"the form's file {InputException.Quote(part)} is none of {string.Join(", ", FileParts)}"
            );
        if (part is not ("matrix" or "attachment") && FilesOf(part).Length > 0)
            throw new InputException($"the form has more than one file '{part}'");

        string name = sentName[(sentName.LastIndexOfAny(['/', '\\']) + 1)..];
        while (!files.TryAdd(name, bytes))
            name = $"{part} {name}";
        parts.Add((part, name));
    }

    private string[] FilesOf(string part) => [.. parts.Where(each => each.Part == part).Select(each => each.File)];

    private Source? Open(string part) =>
        FilesOf(part) is [var name]
            ? Source.Of(name, files[name], Given.Value(ProblemOptions.Encoding)).With(files)
            : null;
}
