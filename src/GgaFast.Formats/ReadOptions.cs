using GgaFast.Formats.Tables;

namespace GgaFast.Formats;

/// <summary>What the user says beside the file. A reader refuses an option that its format gives no meaning.</summary>
internal sealed record ReadOptions
{
    public ArcRule? Rounding { get; init; }

    public double[]? Capacity { get; init; }

    public int? Vehicles { get; init; }

    public double? Speed { get; init; }

    public string? Depot { get; init; }

    /// <summary>Durations, then perhaps distances; or one file with both.</summary>
    public IReadOnlyList<string> Matrices { get; init; } = [];

    public string? Fleet { get; init; }

    public char? DecimalMark { get; init; }

    public bool? DayFirst { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public TimeUnit? MatrixUnit { get; init; }

    /// <summary>Refuses the options that only a table of stops takes, except the named ones.</summary>
    public void RefuseTableOptions(Text.Source source, string format, params string[] allowed)
    {
        (string Name, bool Given)[] options =
        [
            ("--speed", Speed is not null), ("--depot", Depot is not null), ("--matrix", Matrices.Count > 0), ("--fleet", Fleet is not null),
            ("--time-unit", TimeUnit is not null), ("--matrix-unit", MatrixUnit is not null),
        ];
        foreach (var (name, _) in options.Where(option => option.Given && !allowed.Contains(option.Name)))
            throw source.Error($"{name} does not apply to a file in {format}");
    }

    /// <summary>Applies --capacity and --vehicles to the fleet that a file gives.</summary>
    public VehicleType[] Override(Text.Source source, VehicleType[] types)
    {
        if (Vehicles is not null && types.Length > 1)
            throw source.Error($"--vehicles cannot set the size of a fleet of {types.Length} vehicle types");
        return Array.ConvertAll(types, type => type with { Count = Vehicles ?? type.Count, Capacity = Capacity ?? type.Capacity });
    }
}
