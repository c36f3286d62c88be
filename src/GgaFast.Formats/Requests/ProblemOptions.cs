using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Requests;

/// <summary>The options that describe the problem.</summary>
internal static class ProblemOptions
{
    public static readonly RequestOption<Rounding?> Rounding = new(
        "rounding",
        ValueKinds.Choice<Rounding>(),
        "Euclidean arcs exact, truncated to one decimal, rounded to integers, or to thousandths. "
            + "[default: as the file declares, else exact]"
    );

    public static readonly RequestOption<CapacityFlag> Capacity = new(
        "capacity",
        new(
            "AMOUNT[,AMOUNT]",
            "numbers from 0, separated by commas, all with names or all without",
            CapacityFlag.Parse
        ),
        "The capacity of every vehicle, in each load dimension: in the order of a table's columns, or by name, as weight=200,volume=3."
    );

    public static readonly RequestOption<int?> Vehicles = new(
        "vehicles",
        ValueKinds.Whole(0, 1_000_000_000),
        "The number of vehicles."
    );

    public static readonly RequestOption<double?> Speed = new(
        "speed",
        ValueKinds.Number("SPEED", 1e-9, 1e9),
        "km/h for latitudes and longitudes. For x and y: distance per hour with clock times, else per unit of time."
    );

    public static readonly RequestOption<string> Depot = new(
        "depot",
        ValueKinds.Text("ID"),
        "A table's depot: its id or name, its coordinates as latitude,longitude or x,y, or a file of depots."
    );

    public static readonly RequestOption<string> Matrix = new(
        "matrix",
        ValueKinds.Text("FILE"),
        "A table's travel times: a response of OSRM, Valhalla, GraphHopper or Google, a CSV list of pairs, or a CSV square. "
            + "A second --matrix gives a square of distances, and a third one of costs. "
            + "In place of the first, repeat TIME=FILE for the travel times of departures at several times of day."
    )
    {
        IsRepeatable = true,
    };

    public static readonly RequestOption<bool?> MirrorMatrix = new(
        "mirror-matrix",
        ValueKinds.OnOrOff,
        "A pair that --matrix lacks takes the values of the opposite direction."
    );

    public static readonly RequestOption<string> Fleet = new(
        "fleet",
        ValueKinds.Text("FILE"),
        "A table's vehicle types, as a second table."
    );

    public static readonly RequestOption<string> Traffic = new(
        "traffic",
        ValueKinds.Text("FILE"),
        "A table's traffic, as a table with the columns 'from', 'speed factor' and perhaps 'type'."
    );

    public static readonly RequestOption<string> Column = new(
        "column",
        ValueKinds.Text("HEADER=MEANING"),
        "Repeatable. What a column of the stops or the fleet is: id, name, lat, lon, x, y, demand, ready, due, window, "
            + "service, skills, priority, capacity or any other known header; or text, or ignore. #3 is the third column, "
            + "and fleet:HEADER or stops:HEADER is for one table only."
    )
    {
        IsRepeatable = true,
    };

    public static readonly RequestOption<double?> PreferenceCost = new(
        "preference-cost",
        ValueKinds.Number("COST", 0, 1e15),
        "What another than a stop's preferred vehicle costs more, where the file does not say. [default: what a usual stop costs]"
    );

    public static readonly RequestOption<string> Balance = new(
        "balance",
        ValueKinds.Text("MEASURE=SPREAD"),
        "Repeatable. The most by which two used routes differ in duration, stops, distance or load, as in duration=60."
    )
    {
        IsRepeatable = true,
    };

    public static readonly RequestOption<string> Pin = new(
        "pin",
        ValueKinds.Text("STOP=VEHICLE"),
        "Repeatable. The stop rides on this vehicle. A name such as 'van #A' sets one vehicle of the type van apart."
    )
    {
        IsRepeatable = true,
    };

    public static readonly RequestOption<bool?> Strict = new(
        "strict",
        ValueKinds.OnOrOff,
        "Any warning about the input ends the run with exit code 2."
    );

    public static readonly RequestOption<TimeUnit?> TimeUnit = new(
        "time-unit",
        ValueKinds.Choice<TimeUnit>(),
        "The unit of a table's times that are plain numbers."
    );

    public static readonly RequestOption<TimeUnit?> MatrixUnit = new(
        "matrix-unit",
        ValueKinds.Choice<TimeUnit>(),
        "The unit of the durations in --matrix."
    );

    public static readonly RequestOption<string> DecimalMark = new(
        "decimal",
        ValueKinds.Choice("point", "comma"),
        "A table's decimal mark, where its numbers leave that open."
    );

    public static readonly RequestOption<string> DateOrder = new(
        "date-order",
        ValueKinds.Choice("dmy", "mdy"),
        "Whether a table's dates start with the day or the month, where they leave that open."
    );

    public static readonly RequestOption<string> Encoding = new(
        "encoding",
        ValueKinds.Text("NAME"),
        "The code page of files that are not Unicode. [default: windows-1252]"
    );

    public static RequestOption[] All =>
        [
            Rounding,
            Capacity,
            Vehicles,
            Speed,
            Depot,
            Matrix,
            MirrorMatrix,
            Fleet,
            Traffic,
            Column,
            TimeUnit,
            MatrixUnit,
            DecimalMark,
            DateOrder,
            Encoding,
            Strict,
            PreferenceCost,
            Balance,
            Pin,
        ];

    public static ReadOptions Parse(GivenOptions given) =>
        new()
        {
            Rounding = given.Value(Rounding),
            Capacity = given.Value(Capacity)?.InOrder,
            NamedCapacity = given.Value(Capacity)?.ByName,
            Vehicles = given.Value(Vehicles),
            Speed = given.Value(Speed),
            Depot = given.Value(Depot),
            Matrices = given.Texts(Matrix),
            MirrorMatrix = given.Value(MirrorMatrix) ?? false,
            Strict = given.Value(Strict) ?? false,
            PreferenceCost = given.Value(PreferenceCost),
            Balances = Array.ConvertAll(given.Texts(Balance), BalanceOption.Parse),
            Pins = given.Texts(Pin),
            Fleet = given.Value(Fleet),
            Traffic = given.Value(Traffic),
            Columns = ReadOptions.ParseColumns(given.Texts(Column)),
            TimeUnit = given.Value(TimeUnit),
            MatrixUnit = given.Value(MatrixUnit),
            DecimalMark = given.Value(DecimalMark) switch
            {
                "comma" => ',',
                "point" => '.',
                _ => null,
            },
            DayFirst = given.Value(DateOrder) is { } order ? order == "dmy" : null,
        };
}
