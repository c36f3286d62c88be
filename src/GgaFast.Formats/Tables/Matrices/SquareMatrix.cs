using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>
/// A matrix as a square: in the order of the stops, or in any order if its first row and perhaps its first column hold
/// their ids.
/// </summary>
internal sealed class SquareMatrix(Source source, MatrixPlaces places)
{
    private readonly int count = places.Count;

    /// <summary>The place that each label stands for.</summary>
    private Dictionary<string, int> placeOf = places.IndexOf;

    /// <summary>The place of each column, if the first row names them.</summary>
    private int[]? columnPlaces;

    /// <summary>One if each row starts with its id.</summary>
    private int labelColumns;

    public static double[] Read(Source source, ReadOptions options, MatrixPlaces places) =>
        new SquareMatrix(source, places).Read(options);

    private double[] Read(ReadOptions options)
    {
        IEnumerable<SheetRow> rows = Sheet.FromHeader(source, cells =>
            cells.Count(IsIdOrEntry) > cells.Length / 2 ? 2 : 0
        );
        var cells = new MatrixCells(
            source,
            options,
            rows.SelectMany(row => row.Cells).Where(cell => !places.IndexOf.ContainsKey(cell))
        );
        List<(SheetRow Row, double[] Values)> read = [];
        bool isLabelled = TakeLabels(rows);
        if (!isLabelled || placeOf != places.IndexOf)
            places.RequireKnownOrder(source);
        foreach (SheetRow row in rows.Skip(isLabelled ? 1 : 0))
        {
            if (row.Cells.Length > count + labelColumns || read.Count == count)
                throw Error(
                    row,
                    $"the matrix is larger than the {count} places of the table (stops and depots), "
                        + $"or its first row does not hold their ids, which are {InputException.Quote(places.Ids, most: 5)}"
                );
            double[] values = [.. Enumerable.Range(labelColumns, count).Select(column => cells.Read(row, column))];
            read.Add((row with { Cells = [row[0]] }, values));
        }

        if (read.Count != count)
            throw source.Error(
                $"the matrix has {read.Count} rows, and the table has {count} places (stops and depots)"
            );
        return Arrange(read, options.MirrorMatrix);
    }

    private bool IsIdOrEntry(string cell) => places.IndexOf.ContainsKey(cell) || MatrixCells.IsEntry(cell);

    /// <summary>A first row of ids is known by its corner cell, or by being one row too many.</summary>
    private bool TakeLabels(IEnumerable<SheetRow> rows)
    {
        if (rows.FirstOrDefault() is not { } first || first.Cells.Length < count)
            return false;
        string[] labels = first.Cells[^count..];
        bool hasCorner = first.Cells.Length > count;
        bool NamesAll(Dictionary<string, int> names) =>
            labels.All(names.ContainsKey) && labels.Distinct().Count() == count;

        // A data frame that is saved as it is counts its rows and columns from 0 or 1.
        Dictionary<string, int>[] namings = [places.IndexOf, Counting(from: 0), Counting(from: 1)];
        if (Array.Find(namings, NamesAll) is not { } naming || !(hasCorner || rows.Skip(count).Any()))
            return false;
        placeOf = naming;
        columnPlaces = Array.ConvertAll(labels, label => placeOf[label]);
        labelColumns = hasCorner ? 1 : 0;
        return true;
    }

    private Dictionary<string, int> Counting(int from) =>
        Enumerable.Range(0, count).ToDictionary(place => NumberText.Of(from + place));

    private double[] Arrange(List<(SheetRow Row, double[] Values)> read, bool mayBeTriangle)
    {
        var matrix = new double[count * count];
        Dictionary<string, int> unseen = new(placeOf);
        foreach (var (index, (row, values)) in read.Index())
        {
            if (row.Width < count + labelColumns && !(mayBeTriangle && row.Width == index + 1 + labelColumns))
                throw Error(
                    row,
                    $"it has {row.Width} entries, and the table has {count} places (stops and depots); for a triangle, give --mirror-matrix"
                );
            int place = columnPlaces?[index] ?? index;
            if (labelColumns > 0 && !unseen.Remove(row[0], out place))
                throw Error(row, $"the id {InputException.Quote(row[0])} is repeated or not in the table of stops");
            for (int column = 0; column < count; column++)
                matrix[(place * count) + (columnPlaces?[column] ?? column)] = values[column];
        }

        return matrix;
    }

    private InputException Error(SheetRow row, string cause) => source.Error($"row {row.Number}", cause);
}
