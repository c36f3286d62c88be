using GgaFast.Formats.Text;

namespace GgaFast.Formats.Reading;

/// <summary>The value of --capacity: "200,3" or "weight=200,volume=3".</summary>
internal sealed record CapacityFlag(double[]? InOrder, Dictionary<string, double>? ByName)
{
    public static CapacityFlag? Parse(string text)
    {
        string[][] parts = [.. text.Split(',').Select(part => part.Split('=', StringSplitOptions.TrimEntries))];
        double[] amounts = Array.ConvertAll(parts, part =>
            WordReader.IsNumber(part[^1], out double amount) ? amount : -1
        );
        if (amounts.Any(amount => amount < 0))
            return null;
        if (parts.All(part => part.Length == 1))
            return new(amounts, null);
        string[] names = [.. parts.Where(part => part is [{ Length: > 0 }, _]).Select(part => part[0]).Distinct()];
        return names.Length == parts.Length ? new(null, names.Zip(amounts).ToDictionary()) : null;
    }
}
