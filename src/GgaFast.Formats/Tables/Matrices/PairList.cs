using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A matrix as a table with one row for each pair of places.</summary>
internal static class PairList
{
    private static readonly Role From = new("matrix", "from", "origin", Content.Label);
    private static readonly Role To = new("matrix", "to", "destination", Content.Label);
    private static readonly Role Duration = new("matrix", "duration", "duration", Content.Number);
    private static readonly Role Distance = new("matrix", "distance", "distance", Content.Number);

    public static Role[] Roles => [From, To, Duration, Distance];

    /// <summary>Null if the file has no such header.</summary>
    public static RoadMatrices? Read(Source source, ReadOptions options, MatrixPlaces places)
    {
        var matcher = new HeaderMatcher(Roles);
        IEnumerable<SheetRow> rows = Sheet.FromHeader(source, cells =>
            matcher.Score(cells) is var score and >= 3 ? score : 0
        );
        if (rows.FirstOrDefault() is not { } header)
            return null;
        SheetRow? units =
            rows.ElementAtOrDefault(1) is { } second
            && TableRows.HoldsUnits(second)
            && !places.IndexOf.ContainsKey(second[0])
                ? second
                : null;
        Column[] columns =
        [
            .. header.Cells.Select((cell, index) => matcher.Best(index, TableRows.WithUnit(cell, units?[index] ?? ""))),
        ];
        Column? Find(Role role) => columns.Where(column => column.Role == role).MaxBy(column => column.Certainty);
        if (Find(From) is not { } from || Find(To) is not { } to)
            throw source.Error(
                $"row {header.Number}",
                $"a list of pairs needs the columns from, to and duration; it has {InputException.Quote(header.Cells, most: 10)}"
            );
        Column? duration = Find(Duration);
        Column? distance = Find(Distance);

        var cells = new MatrixCells(
            source,
            options,
            rows.SelectMany(row => new[] { Table.Text(row, duration), Table.Text(row, distance) })
        );
        double Read(SheetRow row, Column? column) => column is null ? 0 : cells.Read(row, column.Index);
        Dictionary<int, (double Duration, double Distance)> pairs = [];
        foreach (SheetRow row in rows.Skip(units is null ? 1 : 2))
        {
            int entry = (Place(source, places, row, from) * places.Count) + Place(source, places, row, to);
            if (!pairs.TryAdd(entry, (Read(row, duration), Read(row, distance))))
                throw source.Error($"row {row.Number}", "the pair is repeated; remove one of its rows");
        }

        var legs = Enumerable
            .Range(0, places.Count * places.Count)
            .Select(entry => Leg(source, options, places, pairs, entry));
        return new(
            duration is null ? null : [.. legs.Select(leg => leg.Duration)],
            distance is null ? null : [.. legs.Select(leg => leg.Distance)],
            TimeUnits.Of(duration) ?? TimeUnits.Named(duration?.Key ?? ""),
            Measure.Of(distance)
        );
    }

    private static int Place(Source source, MatrixPlaces places, SheetRow row, Column column)
    {
        if (places.IndexOf.TryGetValue(row[column.Index], out int place))
            return place;
        throw source.Error(
            $"row {row.Number}",
            $"the table of stops has no id {InputException.Quote(row[column.Index])}; "
                + $"its ids are {InputException.Quote(places.Ids, most: 5)}"
        );
    }

    private static (double Duration, double Distance) Leg(
        Source source,
        ReadOptions options,
        MatrixPlaces places,
        Dictionary<int, (double, double)> pairs,
        int entry
    )
    {
        (int from, int to) = Math.DivRem(entry, places.Count);
        if (pairs.TryGetValue(entry, out var leg) || from == to)
            return leg;
        bool hasOpposite = pairs.TryGetValue((to * places.Count) + from, out leg);
        if (hasOpposite && options.MirrorMatrix)
            return leg;
        string mirror = hasOpposite ? "to mirror the opposite direction, give --mirror-matrix; " : "";
        throw source.Error(
            $"the pair {places.Pair(entry)} is missing; {mirror}to mark it unreachable, list it with an empty duration"
        );
    }
}
