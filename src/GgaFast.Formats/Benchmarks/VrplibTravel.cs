using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>The arcs of a VRPLIB file: coordinates under a rounding, or an explicit matrix in any of TSPLIB's layouts.</summary>
internal static class VrplibTravel
{
    private const string Supported = "EUC_2D, EXACT_2D, FLOOR_2D, CEIL_2D, GEO, ATT and EXPLICIT";

    public static int Dimension(VrplibFile file, Source source)
    {
        int implied = file.MostRows() > 0 ? file.MostRows() : (int)Math.Sqrt(file.Weights.Count);
        int count = (int?)file.Number("DIMENSION", whole: true) ?? implied;
        return count > 0 ? count : throw source.Error("there is no node, not even a depot");
    }

    public static Func<Travel> Read(VrplibFile file, Source source, ReadOptions options, int count)
    {
        VrplibFile.Row[]? drawn = file.Indexed("DISPLAY_DATA_SECTION", count, 2, 2);
        Point[]? points = (file.Indexed("NODE_COORD_SECTION", count, 2, 2) ?? drawn)
            ?.Select(row => new Point(row.Values[0], row.Values[1]))
            .ToArray();
        (int line, string type) = file.Take("EDGE_WEIGHT_TYPE") ?? (1, file.Weights.Count > 0 ? "EXPLICIT" : "EUC_2D");
        (int Line, string Value)? layout = file.Take("EDGE_WEIGHT_FORMAT");
        double? scale = file.Number("SCALE", whole: true);
        file.Take("DISPLAY_DATA_TYPE");
        file.Take("NODE_COORD_TYPE");
        if (type == "EXPLICIT")
        {
            file.Rows("EDGE_WEIGHT_SECTION");
            if (options.Speed is not null || scale > 1)
                throw source.Error($"{(scale > 1 ? "SCALE" : "--speed")} does not apply to an explicit matrix");
            double[] matrix = Matrix(file.Weights, layout, count, source);
            return () => Travel.Adopt(count, matrix, null, points);
        }

        if (type is "GEO" or "ATT")
        {
            if (options.Speed is not null)
                throw source.Error($"--speed does not apply to {type}");
            if (count > TsplibArcs.MostNodes)
                throw source.Error(line, $"{type} may have at most {TsplibArcs.MostNodes} nodes");
            Point[] nodes = points ?? throw source.Error("NODE_COORD_SECTION is missing");
            return () => type == "GEO" ? TsplibArcs.Geographic(nodes) : TsplibArcs.PseudoEuclidean(nodes);
        }

        // LKH multiplies arcs by SCALE and then rounds them, which is a rounding to steps of 1 / SCALE.
        int steps = (int)Math.Clamp(scale ?? 1, 1, 1_000_000);
        ArcRounding declared = type switch
        {
            "EUC_2D" => scale is null ? default : new(steps, ArcRounding.Nearest),
            "EXACT_2D" => default,
            "FLOOR_2D" => new(steps, ArcRounding.Down),
            "CEIL_2D" => new(steps, ArcRounding.Up),
            _ => throw source.Error(
                line,
                $"EDGE_WEIGHT_TYPE {InputException.Quote(type)} is not supported; {Supported} are"
            ),
        };
        if (points is null)
            throw source.Error("NODE_COORD_SECTION is missing");
        return () => Travel.Euclidean(points, options.Arcs ?? declared, options.Speed ?? 1);
    }

    private static double[] Matrix(List<double> weights, (int Line, string Value)? declared, int count, Source source)
    {
        long whole = (long)count * count;
        if (declared is null && weights.Count != whole)
            throw source.Error(
                $"EDGE_WEIGHT_FORMAT is missing, and {weights.Count} weights are no full matrix of {count} nodes"
            );
        (int line, string layout) = declared ?? (1, "FULL_MATRIX");

        // A triangle by columns lists the same numbers as the other triangle by rows.
        (bool lower, bool upper, bool diagonal) = layout switch
        {
            "FULL_MATRIX" => (true, true, true),
            "LOWER_ROW" or "UPPER_COL" => (true, false, false),
            "UPPER_ROW" or "LOWER_COL" => (false, true, false),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (true, false, true),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (false, true, true),
            _ => throw source.Error(
                line,
                $"EDGE_WEIGHT_FORMAT {InputException.Quote(layout)} is not one of TSPLIB's layouts"
            ),
        };
        long expected = lower && upper ? whole : ((whole - count) / 2) + (diagonal ? count : 0);
        if (weights.Count != expected)
            throw source.Error(
                $"EDGE_WEIGHT_SECTION has {weights.Count} weights, and {layout} with {count} nodes needs {expected}"
            );
        if (count > Limits.MatrixLocations)
            throw source.Error($"a matrix may have at most {Limits.MatrixLocations} locations");
        if (lower && upper)
            return [.. weights];
        var matrix = new double[whole];
        for (int row = 0, next = 0; row < count; row++)
        {
            for (int column = lower ? 0 : row; column < (upper ? count : row + 1); column++)
            {
                if (column != row || diagonal)
                    matrix[(row * count) + column] = matrix[(column * count) + row] = weights[next++];
            }
        }

        return matrix;
    }
}
