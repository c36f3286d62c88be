using GgaFast.Formats;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Service.Routes;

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
        DayOptions.Now,
        .. ProblemOptions.All.Except([ProblemOptions.Fleet, ProblemOptions.Traffic]),
    ];

    private readonly Dictionary<string, byte[]> files = [];
    private readonly List<(string Part, string File)> parts = [];
    private readonly List<(string Name, string Value)> options = [];

    public Source Problem => field ??= Required("problem");

    public string? Stop => Given.Value(OneStop);

    public int? Places => Given.Value(MostPlaces);

    public Source? InitialPlan => Open("initial");

    public string? Profile => Given.Value(RouterProfile);

    public bool WantsGeometry => Given.Value(Geometry) ?? false;

    /// <summary>A file of the form is given to the option of its part, by its name.</summary>
    private GivenOptions Given => field ??= new([.. options, .. parts], prefix: "the option ");

    public static async Task<Upload> Receive(HttpRequest request, bool isOfPlan = false)
    {
        var upload = new Upload();
        CancellationToken gone = request.HttpContext.RequestAborted;
        bool isForm =
            request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;
        IFormCollection form = isForm ? await ReadForm(request, gone) : FormCollection.Empty;
        if (!isForm)
            upload.AddFile("problem", "problem", await Drain(request.Body, gone));
        foreach (IFormFile file in form.Files)
            upload.AddFile(file.Name, file.FileName, await Drain(file.OpenReadStream(), gone));

        if (!isOfPlan && upload.FilesOf("plan").Length > 0)
            throw new InputException("a plan to start from is sent as the file 'initial'");

        string[] names = Array.ConvertAll(isOfPlan ? OfferedForPlan : Offered, option => option.Name);
        foreach (var (name, values) in request.Query.Where(pair => pair.Key != "key").Concat(form))
        {
            if (!names.Contains(name))
                throw new InputException(
                    $"{InputException.Quote(name)} is no option, or must be sent as a file; these exist: {string.Join(", ", names)}"
                );
            upload.options.AddRange(
                values.OfType<string>().Where(value => value.Length > 0).Select(value => (name, value))
            );
        }

        return upload;
    }

    public static async Task<byte[]> Drain(Stream stream, CancellationToken token)
    {
        using var bytes = new MemoryStream();
        await stream.CopyToAsync(bytes, token);
        return bytes.ToArray();
    }

    public Source Required(string part) => Open(part) ?? throw new InputException($"the form has no file '{part}'");

    public ReadOptions Reading(RoadAccess? roads) =>
        DayOptions.AddTo(ProblemOptions.Parse(Given) with { Roads = roads }, Given);

    public SolveOptions Searching() =>
        SearchOptions.Parse(Given) with
        {
            Threads = Math.Min(Given.Value(Threads) ?? int.MaxValue, SolveOptions.MostThreads),
            Profile = Given.Value(Stats) ?? false,
            Trace = Given.Value(Trace) ?? false,
        };

    private static async Task<IFormCollection> ReadForm(HttpRequest request, CancellationToken token)
    {
        try
        {
            return await request.ReadFormAsync(token);
        }
        catch (IOException fault) when (fault is not BadHttpRequestException)
        {
            throw new InputException("the form is cut short, or its boundary is wrong");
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
            ? Source.Uploaded(name, files[name], files, Given.Value(ProblemOptions.Encoding))
            : null;
}
