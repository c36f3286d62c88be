using System.Collections.ObjectModel;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>A unit of time. The value is its length in seconds.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds = 1,

    /// <summary>Minutes.</summary>
    Minutes = 60,

    /// <summary>Hours.</summary>
    Hours = 3600,
}

/// <summary>
/// What is said beside a problem's file. Each property is an option of the command, by whose name messages refer to it. A
/// reader refuses one that its format gives no meaning.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>How to round Euclidean arcs; by default as the file declares, or else not at all.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>The capacity of every vehicle, in each load dimension.</summary>
    public IReadOnlyList<double>? Capacity { get; init; }

    /// <summary>For a table, in place of <see cref="Capacity"/>: the capacity of every vehicle, by the header of each load.</summary>
    public IReadOnlyDictionary<string, double>? NamedCapacity { get; init; }

    /// <summary>
    /// The meanings of columns of the stops or the fleet, by header, or by place as "#3". A meaning is a header that is
    /// understood, such as "lat" or "weight (kg)", or else "text" or "ignore". A header such as "fleet:LAT" is for one table only.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Whether a pair that <see cref="Matrices"/> lack takes the values of the opposite direction.</summary>
    public bool MirrorMatrix { get; init; }

    /// <summary>Whether any warning about the input is an <see cref="InputException"/>.</summary>
    public bool Strict { get; init; }

    /// <summary>What another than a stop's preferred vehicle costs more, where the file does not say.</summary>
    public double? PreferenceCost { get; init; }

    /// <summary>How evenly the routes share the work. A duration is in the file's unit of time, or in minutes beside clock times.</summary>
    public IReadOnlyList<Balance> Balances { get; init; } = [];

    /// <summary>The number of vehicles.</summary>
    public int? Vehicles { get; init; }

    /// <summary>In km/h for latitudes and longitudes. For x and y: distance per hour with clock times, else per unit of time.</summary>
    public double? Speed { get; init; }

    /// <summary>A table's depot: its id or name, its coordinates as "latitude,longitude" or "x,y", or a file of depots.</summary>
    public string? Depot { get; init; }

    /// <summary>
    /// The files of a table's travel times: durations, then perhaps distances; or one file with both. In place of the first, several of
    /// the form "08:00=FILE" give the durations of departures at those times.
    /// </summary>
    public IReadOnlyList<string> Matrices { get; init; } = [];

    /// <summary>The file of a table's vehicle types.</summary>
    public string? Fleet { get; init; }

    /// <summary>The file of a table's speed factors by time of day.</summary>
    public string? Traffic { get; init; }

    /// <summary>A table's decimal mark, a point or a comma, where its numbers leave that open.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a table's dates start with the day or with the month, where they leave that open.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>The unit of a table's times that are plain numbers.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The unit of the durations in <see cref="Matrices"/>.</summary>
    public TimeUnit? MatrixUnit { get; init; }

    /// <summary>The code page of files that are not Unicode; by default windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>Gives the travel times of a file that has latitudes and longitudes, and no matrix or speed.</summary>
    public Router? Router { get; init; }

    /// <summary>
    /// The contents of the further files, by the names that the options and the problem give them. If this is set, no such file is read
    /// from disk.
    /// </summary>
    public IReadOnlyDictionary<string, byte[]>? Attachments { get; init; }

    /// <summary>Values of the form STOP=VEHICLE. Each stop must ride on its vehicle.</summary>
    internal IReadOnlyList<string> Pins { get; init; } = [];

    /// <summary>The cells of further rows for a table of stops.</summary>
    internal IReadOnlyList<string[]> AddedRows { get; init; } = [];

    /// <summary>This one reading's use of the routers.</summary>
    internal RoadAccess? Roads { get; init; }

    /// <summary>The caller can time a given plan instead of searching, as a VROOM request's option c asks.</summary>
    internal bool OffersPlanMode { get; init; }

    internal ArcRounding? Arcs => Rounding is { } rounding ? ArcRounding.Of(rounding) : null;

    /// <summary>Reads values of the form HEADER=MEANING. A header may hold an equals sign, and a meaning never does.</summary>
    internal static Dictionary<string, string> ParseColumns(IEnumerable<string> values)
    {
        Dictionary<string, string> columns = [];
        foreach (string value in values)
        {
            int sign = value.LastIndexOf('=');
            if (sign <= 0 || sign == value.Length - 1)
                throw new InputException(
                    $"--column takes HEADER=MEANING, as in Gewicht=demand, not {InputException.Quote(value)}"
                );

            (string header, string meaning) = (value[..sign].Trim(), value[(sign + 1)..].Trim());
            if (!columns.TryAdd(header, meaning) && columns[header] != meaning)
                throw new InputException($"--column gives {InputException.Quote(header)} two meanings");
        }

        return columns;
    }

    internal void Check()
    {
        if (DecimalMark is not (null or '.' or ','))
            throw new ArgumentException("The decimal mark must be a point or a comma.");
        if (Capacity is not null && NamedCapacity is not null)
            throw new ArgumentException("Give the capacity in order or by name, and not both.");
        if (new[] { TimeUnit, MatrixUnit }.Any(unit => unit is { } given && !Enum.IsDefined(given)))
            throw new ArgumentException("A unit of time is unknown.");
    }

    /// <summary>Refuses the options that only a table of stops takes.</summary>
    internal void RefuseTableOptions(Source source, string format)
    {
        (string Name, bool Given)[] options =
        [
            ("--depot", Depot is not null),
            ("--matrix", Matrices.Count > 0),
            ("--fleet", Fleet is not null),
            ("--traffic", Traffic is not null),
            ("--column", Columns.Count > 0),
            ("--mirror-matrix", MirrorMatrix),
            ("an added row", AddedRows.Count > 0),
            ("--capacity with names", NamedCapacity is not null),
            ("--time-unit", TimeUnit is not null),
            ("--matrix-unit", MatrixUnit is not null),
        ];
        foreach (var (name, _) in options.Where(option => option.Given))
            throw source.Error($"{name} does not apply to a file in {format}");
    }

    /// <summary>The moment of a replanning, as the user wrote it. A table then keeps its closed orders, which the old plan has.</summary>
    internal string? Now { get; init; }

    internal double? ChangeCost { get; init; }

    /// <summary>Applies --preference-cost.</summary>
    internal Customer Override(Customer stop) =>
        stop.PreferredVehicle is null ? stop : stop with { PreferenceCost = stop.PreferenceCost ?? PreferenceCost };

    /// <summary>Applies --capacity and --vehicles to the fleet that a file gives.</summary>
    internal VehicleType[] Override(Source source, VehicleType[] types)
    {
        if (Vehicles is not null && types.Length > 1)
            throw source.Error($"--vehicles cannot set the size of a fleet of {types.Length} vehicle types");
        return Array.ConvertAll(types, type =>
            type with
            {
                Count = Vehicles ?? type.Count,
                Capacity = Capacity ?? type.Capacity,
            }
        );
    }
}
