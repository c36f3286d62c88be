using System.Globalization;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Service.Routes;

/// <summary>
/// A problem as a client sends it: a bare body, or a form with further files. The options, in the query or the form, have the names
/// of the command's. One that names a file means a part of the form, and never a file of the server.
/// </summary>
internal sealed class Upload
{
    private static readonly string[] FileParts = ["problem", "fleet", "depot", "matrix", "initial", "attachment"];

    private static readonly string[] OptionNames =
    [
        "time-limit",
        "patience",
        "objective",
        "seed",
        "threads",
        "profile",
        "geometry",
        "rounding",
        "capacity",
        "vehicles",
        "speed",
        "depot",
        "column",
        "mirror-matrix",
        "time-unit",
        "matrix-unit",
        "decimal",
        "date-order",
        "encoding",
    ];

    private readonly Dictionary<string, byte[]> files = [];
    private readonly List<(string Part, string File)> parts = [];
    private readonly List<(string Name, string Value)> options = [];

    public Source Problem => field ??= Open("problem") ?? throw new InputException("the form has no file 'problem'");

    public Source? InitialPlan => Open("initial");

    public string? Profile => Text("profile");

    public bool WantsGeometry => IsOn("geometry");

    public double? Seconds => Number("time-limit", least: 0);

    public double? Patience => Number("patience", least: 0.001);

    public static async Task<Upload> Receive(HttpRequest request)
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

        foreach (var (name, values) in request.Query.Where(pair => pair.Key != "key").Concat(form))
        {
            if (!OptionNames.Contains(name))
                throw new InputException(
                    $"{InputException.Quote(name)} is no option, or must be sent as a file; these exist: {string.Join(", ", OptionNames)}"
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

    public ReadOptions Reading(RoadAccess? roads)
    {
        CapacityFlag? capacity = Text("capacity") is { } text
            ? CapacityFlag.Parse(text) ?? throw Bad("capacity", "numbers from 0, separated by commas")
            : null;
        return new()
        {
            Roads = roads,
            Rounding = Choice<Rounding>("rounding"),
            Capacity = capacity?.InOrder,
            NamedCapacity = capacity?.ByName,
            Columns = ReadOptions.ParseColumns(
                options.Where(option => option.Name == "column").Select(option => option.Value)
            ),
            MirrorMatrix = IsOn("mirror-matrix"),
            Vehicles = Whole("vehicles", least: 0),
            Speed = Number("speed", least: 1e-9),
            Depot = FilesOf("depot").FirstOrDefault() ?? Text("depot"),
            Matrices = FilesOf("matrix"),
            Fleet = FilesOf("fleet").FirstOrDefault(),
            TimeUnit = Choice<TimeUnit>("time-unit"),
            MatrixUnit = Choice<TimeUnit>("matrix-unit"),
            DecimalMark = IsFirstOf("decimal", "point", "comma") is bool isPoint ? (isPoint ? '.' : ',') : null,
            DayFirst = IsFirstOf("date-order", "dmy", "mdy"),
        };
    }

    /// <summary>Without the time limit, which depends on the problem.</summary>
    public SolveOptions Searching() =>
        new()
        {
            Patience = Patience is double seconds ? TimeSpan.FromSeconds(seconds) : null,
            Objective = Choice<Objective>("objective") ?? default,
            Seed = Whole("seed", least: 0) ?? 1,
            Threads = Whole("threads", least: 1) ?? SolveOptions.MostThreads,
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

    private static InputException Bad(string name, string allowed) => new($"the option {name} takes {allowed}");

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
        FilesOf(part) is [var name] ? Source.Uploaded(name, files[name], files, Text("encoding")) : null;

    private string? Text(string name) => options.LastOrDefault(option => option.Name == name).Value;

    private bool IsOn(string name) => IsFirstOf(name, "true", "false") ?? false;

    private bool? IsFirstOf(string name, string first, string second)
    {
        if (Text(name) is not { } text)
            return null;
        return text == first || text == second ? text == first : throw Bad(name, $"{first} or {second}");
    }

    private double? Number(string name, double least)
    {
        const double Most = 1e9;
        if (Text(name) is not { } text)
            return null;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value >= least && value <= Most
            ? value
            : throw Bad(name, $"a number from {NumberText.Of(least)} to {NumberText.Of(Most)}");
    }

    private int? Whole(string name, int least) =>
        Number(name, least) is double value
            ? (double.IsInteger(value) ? (int)value : throw Bad(name, "a whole number"))
            : null;

    private T? Choice<T>(string name)
        where T : struct, Enum
    {
        if (Text(name) is not { } text)
            return null;
        string[] names = Array.ConvertAll(Enum.GetNames<T>(), member => member.ToLowerInvariant());
        return names.Contains(text)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Bad(name, $"one of {string.Join(", ", names)}");
    }
}
