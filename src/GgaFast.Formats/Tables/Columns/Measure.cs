namespace GgaFast.Formats.Tables;

/// <summary>A unit of mass, volume or length that a header names.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Size">In grams, litres or metres.</param>
internal sealed record Measure(string Kind, double Size)
{
    public static readonly Measure Metre = new("length", 1);
    public static readonly Measure Kilometre = new("length", 1000);

    /// <summary>That of a length, for messages; empty for any other.</summary>
    public string Symbol => Array.Find(["km", "m", "mi"], symbol => Named(symbol) == this) ?? "";

    /// <summary>The unit that the header adds, or that it ends in, as "cost per km" does. Null if it names none.</summary>
    public static Measure? Of(Column? column)
    {
        if (column is null)
            return null;
        string ending = column
            .Key.Replace("costper", "", StringComparison.Ordinal)
            .Replace("max", "", StringComparison.Ordinal);
        return Named(column.Unit) ?? Named(ending);
    }

    /// <summary>An amount in another unit. If either unit is unknown, both are taken to be the same.</summary>
    public static double Convert(double amount, Measure? from, Measure? to) =>
        from is null || to is null || from == to ? amount : amount * from.Size / to.Size;

    public static Measure? Named(string unit) =>
        unit switch
        {
            "g" or "grams" => new("mass", 1),
            "kg" or "kgs" or "kilograms" or "kilo" or "kilos" or "кг" or "千克" or "公斤" => new("mass", 1000),
            "t" or "tonne" or "tonnes" or "т" or "吨" => new("mass", 1e6),
            "lb" or "lbs" or "pounds" => new("mass", 453.59237),
            "l" or "litres" or "liters" => new("volume", 1),
            "m3" or "cbm" or "м3" or "立方米" => new("volume", 1000),
            "ft3" or "cuft" => new("volume", 28.316846592),
            "m" or "metres" or "meters" => Metre,
            "km" or "kilometres" or "kilometers" or "км" or "公里" => Kilometre,
            "mi" or "mile" or "miles" => new("length", 1609.344),
            _ => null,
        };
}
