using System.Globalization;

namespace GgaFast.Experiments.Campaigns;

/// <summary>One of several disjoint parts of a campaign, counted from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    /// <summary>Reads K/N; null if the text is not that.</summary>
    public static Shard? Parse(string text)
    {
        static int Whole(string part) => int.TryParse(part, CultureInfo.InvariantCulture, out int value) ? value : 0;
        return Array.ConvertAll(text.Split('/'), Whole) is [>= 1 and var number, var count] && number <= count
            ? new(number, count)
            : null;
    }

    /// <summary>The parts take the items in turn, so that each gets its share of every instance.</summary>
    public IEnumerable<T> Of<T>(IEnumerable<T> items) => items.Where((_, index) => index % Count == Number - 1);
}
