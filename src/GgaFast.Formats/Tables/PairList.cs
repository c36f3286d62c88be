using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A matrix as a table with one row for each pair of places.</summary>
internal static class PairList
{
    private static readonly Role From = new("matrix", "from", "origin");
    private static readonly Role To = new("matrix", "to", "destination");
    private static readonly Role Duration = new("matrix", "duration", "duration");
    private static readonly Role Distance = new("matrix", "distance", "distance");

    public static Role[] Roles => [From, To, Duration, Distance];

    /// <summary>Null if the file has no such header.</summary>
    public static RoadMatrices? Read(Source source, ReadOptions options, MatrixPlaces places)
    {
        IEnumerable<SheetRow> rows = Sheet.FromHeader(source, cells =>
            Table.Score(cells, Roles) is var score and >= 3 ? score : 0
        );
        if (rows.FirstOrDefault() is not { } header)
            return null;
        Column? Find(Role role) =>
            header
                .Cells.Select((cell, index) => Column.Of(index, cell, Roles))
                .FirstOrDefault(column => column.Role == role);
        if (Find(From) is not { } from || Find(To) is not { } to || Find(Duration) is not { } duration)
            throw source.Error($"row {header.Number}", "a list of pairs needs the columns from, to and duration");
        Column? distance = Find(Distance);

        var cells = new MatrixCells(
            source,
            options,
            rows.SelectMany(row => new[] { row[duration.Index], Table.Text(row, distance) })
        );
        Dictionary<int, (double Duration, double Distance)> pairs = [];
        foreach (SheetRow row in rows.Skip(1))
        {
            int entry = (Place(source, places, row, from) * places.Count) + Place(source, places, row, to);
            var leg = (cells.Read(row, duration.Index), distance is null ? 0 : cells.Read(row, distance.Index));
            if (!pairs.TryAdd(entry, leg))
                throw source.Error($"row {row.Number}", "the pair is repeated");
        }

        RequireEveryPair(source, places, pairs.ContainsKey);
        var legs = Enumerable.Range(0, places.Count * places.Count).Select(pairs.GetValueOrDefault);
        double[]? distances = distance is null ? null : [.. legs.Select(leg => leg.Distance)];
        return new(
            [.. legs.Select(leg => leg.Duration)],
            distances,
            TimeUnits.Of(duration) ?? TimeUnits.Named(duration.Key),
            Measure.Of(distance)
        );
    }

    private static int Place(Source source, MatrixPlaces places, SheetRow row, Column column)
    {
        if (places.IndexOf.TryGetValue(row[column.Index], out int place))
            return place;
        throw source.Error(
            $"row {row.Number}",
            $"the table of stops has no id {InputException.Quote(row[column.Index])}"
        );
    }

    private static void RequireEveryPair(Source source, MatrixPlaces places, Func<int, bool> isListed)
    {
        for (int entry = 0; entry < places.Count * places.Count; entry++)
        {
            (int from, int to) = Math.DivRem(entry, places.Count);
            if (from != to && !isListed(entry))
                throw source.Error(
                    $"the pair from {places.Ids[from]} to {places.Ids[to]} is missing; to mark it unreachable, leave its duration empty"
                );
        }
    }
}
