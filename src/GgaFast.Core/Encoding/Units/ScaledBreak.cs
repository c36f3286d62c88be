namespace GgaFast.Encoded.Units;

/// <summary>A break in integers.</summary>
internal sealed class ScaledBreak
{
    public ScaledBreak(DriverBreak rest, Scales scales)
    {
        Windows = new(rest.AllWindows, scales);
        Length = Math.Min(scales.Time.Up(rest.Duration), Scales.LatestTime) + Windows.ExtraStay;
        MostLoad = [.. rest.MaxLoad.Zip(scales.Loads, (load, unit) => unit.Limit(load))];
        IfWorking = rest.IfWorking;
    }

    public ScaledWindows Windows { get; }

    public int Length { get; }

    /// <summary>Dimensions that are left out are unlimited.</summary>
    public int[] MostLoad { get; }

    /// <inheritdoc cref="DriverBreak.IfWorking"/>
    public bool IfWorking { get; }
}
