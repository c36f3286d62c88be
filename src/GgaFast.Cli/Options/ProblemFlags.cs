using System.CommandLine;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Options;

/// <summary>The options that describe the problem.</summary>
internal sealed class ProblemFlags
{
    private readonly Option<Rounding?> rounding = Flags.Choice<Rounding>(
        "--rounding",
        "Euclidean arcs exact, truncated to one decimal, rounded to integers, or to thousandths. [default: "
            + "as the file declares, else exact]"
    );
    private readonly Option<CapacityFlag?> capacity = Flags.Parsed(
        "--capacity",
        "AMOUNT[,AMOUNT]",
        "The capacity of every vehicle, in each load dimension: in the order of a table's columns, or by name, as weight=200,volume=3.",
        "numbers from 0, separated by commas, all with names or all without",
        CapacityFlag.Parse
    );
    private readonly Option<string[]> column = new("--column")
    {
        HelpName = "HEADER=MEANING",
        Description =
            "Repeatable. What a column of the stops or the fleet is: id, name, lat, lon, x, y, demand, ready, "
            + "due, window, service, skills, "
            + "priority, capacity or any other known header; or ignore. #3 is the third column.",
    };
    private readonly Option<bool> mirror = Flags.Switch(
        "--mirror-matrix",
        "A pair that --matrix lacks takes the values of the opposite direction."
    );
    private readonly Option<int?> vehicles = Flags.Whole("--vehicles", 0, 1_000_000, "The number of vehicles.");
    private readonly Option<double?> speed = Flags.Number(
        "--speed",
        "SPEED",
        1e-9,
        1e9,
        "km/h for latitudes and longitudes. For x and y: distance per hour with clock times, else per unit of time."
    );
    private readonly Option<string?> depot = Flags.Text(
        "--depot",
        "ID",
        "A table's depot: its id or name, its coordinates as latitude,longitude or x,y, or a file of depots."
    );
    private readonly Option<string[]> matrix = Flags.Files(
        "--matrix",
        "A table's travel times: a response of OSRM, Valhalla, GraphHopper or Google, a CSV list of pairs, or a CSV square. "
            + "A second --matrix gives a square of distances, and a third one of costs."
    );
    private readonly Option<string?> fleet = Flags.Text(
        "--fleet",
        "FILE",
        "A table's vehicle types, as a second table."
    );
    private readonly Option<TimeUnit?> timeUnit = Flags.Choice<TimeUnit>(
        "--time-unit",
        "The unit of a table's times that are plain numbers."
    );
    private readonly Option<TimeUnit?> matrixUnit = Flags.Choice<TimeUnit>(
        "--matrix-unit",
        "The unit of the durations in --matrix."
    );
    private readonly Option<string?> decimalMark = Flags.Choice(
        "--decimal",
        ["point", "comma"],
        "A table's decimal mark, where its numbers leave that open."
    );
    private readonly Option<string?> dateOrder = Flags.Choice(
        "--date-order",
        ["dmy", "mdy"],
        "Whether a table's dates start with the day or the month, where they leave that open."
    );
    private readonly Option<string?> encoding = Flags.Text(
        "--encoding",
        "NAME",
        "The code page of files that are not Unicode. [default: windows-1252]"
    );

    public Option[] All =>
        [
            rounding,
            capacity,
            vehicles,
            speed,
            depot,
            matrix,
            mirror,
            fleet,
            column,
            timeUnit,
            matrixUnit,
            decimalMark,
            dateOrder,
            encoding,
        ];

    /// <summary>The files that these options name.</summary>
    public IEnumerable<string> Files(ParseResult parsed) =>
        (parsed.GetValue(matrix) ?? []).Append(parsed.GetValue(fleet)).Append(parsed.GetValue(depot)).OfType<string>();

    public ParsedProblem Read(string path, ParseResult parsed) =>
        ProblemReader.Read(Open(path, parsed), Options(parsed));

    public ReadOptions Options(ParseResult parsed) =>
        new()
        {
            Rounding = parsed.GetValue(rounding),
            Capacity = parsed.GetValue(capacity)?.InOrder,
            NamedCapacity = parsed.GetValue(capacity)?.ByName,
            Columns = ReadOptions.ParseColumns(parsed.GetValue(column) ?? []),
            MirrorMatrix = parsed.GetValue(mirror),
            Vehicles = parsed.GetValue(vehicles),
            Speed = parsed.GetValue(speed),
            Depot = parsed.GetValue(depot),
            Matrices = parsed.GetValue(matrix) ?? [],
            Fleet = parsed.GetValue(fleet),
            TimeUnit = parsed.GetValue(timeUnit),
            MatrixUnit = parsed.GetValue(matrixUnit),
            DecimalMark = parsed.GetValue(decimalMark) switch
            {
                "comma" => ',',
                "point" => '.',
                _ => null,
            },
            DayFirst = parsed.GetValue(dateOrder) is { } order ? order == "dmy" : null,
        };

    public Source Open(string path, ParseResult parsed) => Source.Open(path, parsed.GetValue(encoding));
}
