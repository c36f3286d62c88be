namespace GgaFast.Experiments.Charts;

/// <summary>What an axis measures, and on which scale.</summary>
internal sealed record AxisTitle(string Text, bool IsLogarithmic = false);

/// <summary>A named curve.</summary>
internal sealed record Series(string Name, Point[] Points);

/// <summary>A labelled row of dots, in the colour of a series.</summary>
internal sealed record Strip(string Label, int Series, double[] Values);

/// <summary>The pictures of campaigns and comparisons.</summary>
internal static class Chart
{
    private const string GridColour = "#e0e0e0";

    /// <summary>Curves with a dot at their end, and notes under them.</summary>
    public static Svg Lines(string title, AxisTitle across, AxisTitle up, Series[] series, string[]? notes = null)
    {
        Point[] all = [.. series.SelectMany(each => each.Points)];
        Axis x = new([.. all.Select(point => point.X)], 60, 540, across.IsLogarithmic);
        Axis y = new([.. all.Select(point => point.Y)], 350, 55, up.IsLogarithmic);
        var svg = new Svg(title, Math.Max(400, 80 + (20 * series.Length)));
        Vertical(svg, x, 55, 350, across.Text);
        foreach (double tick in y.Ticks)
        {
            svg.Line(GridColour, 1, new(60, y[tick]), new(540, y[tick]));
            svg.Text(y.Label(tick), 52, y[tick], "end");
        }

        svg.Text(up.Text, 10, 38, "start");
        foreach (var (index, (name, points)) in series.Index().Where(each => each.Item.Points.Length > 0))
        {
            Point[] drawn = Array.ConvertAll(points, point => new Point(x[point.X], y[point.Y]));
            svg.Line(Svg.Colour(index), 2, drawn);
            svg.Dot(Svg.Colour(index), drawn[^1]);
            svg.Dot(Svg.Colour(index), new(560, 60 + (20 * index)));
            svg.Text(name, 570, 60 + (20 * index), "start");
        }

        svg.Footnotes(notes ?? []);
        return svg;
    }

    /// <summary>For each named list, the share of its values up to each point, in percent. A null is beyond every point.</summary>
    public static Svg Distributions(
        string title,
        AxisTitle across,
        string up,
        (string Name, double?[] Values)[] lists,
        string[] notes
    )
    {
        double[] all = [.. lists.SelectMany(list => list.Values).OfType<double>().DefaultIfEmpty(1)];
        Series[] stairs = Array.ConvertAll(lists, list => new Series(
            list.Name,
            Stairs(list.Values, all.Min(), all.Max())
        ));
        return Lines(title, across, new(up), stairs, notes);
    }

    /// <summary>One row of dots for each label.</summary>
    public static Svg Strips(string title, string xLabel, List<Strip> rows, string[] notes)
    {
        double bottom = 50 + (16 * rows.Count);
        var svg = new Svg(title, bottom + 50);
        var x = new Axis([.. rows.SelectMany(row => row.Values)], 240, 730, logarithmic: false);
        Vertical(svg, x, 40, bottom, xLabel);
        foreach (var (index, row) in rows.Index())
        {
            svg.Text(row.Label, 230, 50 + (16 * index), "end");
            Array.ForEach(row.Values, value => svg.Dot(Svg.Colour(row.Series), new(x[value], 50 + (16 * index))));
        }

        svg.Footnotes(notes);
        return svg;
    }

    /// <summary>Demšar's diagram: methods at their mean ranks, and a bar under each run of methods that no test tells apart.</summary>
    public static Svg CriticalDifference(string[] methods, double[] meanRanks, Func<int, int, bool> differ)
    {
        int[] order = [.. Enumerable.Range(0, methods.Length).OrderBy(method => meanRanks[method])];
        double X(double rank) => 200 + (360 * (rank - 1) / (methods.Length - 1));
        double labels = 80 + (8 * methods.Length);
        var svg = new Svg(
            "Mean ranks; a bar joins methods that do not differ at 5%",
            labels + (10 * methods.Length) + 30
        );
        svg.Line("#000", 1, new(X(1), 60), new(X(methods.Length), 60));
        int joined = 0;
        for (int place = 0; place < order.Length; place++)
        {
            svg.Line("#000", 1, new(X(place + 1), 55), new(X(place + 1), 60));
            svg.Text($"{place + 1}", X(place + 1), 44);
            bool left = 2 * place < order.Length;
            double x = X(meanRanks[order[place]]);
            double y = labels + (20 * (left ? place : order.Length - 1 - place));
            svg.Line(Svg.Colour(0), 1, new(x, 60), new(x, y), new(left ? 190 : 570, y));
            svg.Text(
                $"{methods[order[place]]} ({TextTable.Fixed(meanRanks[order[place]], 2)})",
                left ? 185 : 575,
                y,
                left ? "end" : "start"
            );
            int last = place;
            while (last + 1 < order.Length && !order[place..(last + 1)].Any(method => differ(method, order[last + 1])))
                last++;
            if (last > Math.Max(place, joined))
                svg.Line("#000", 4, new(x - 4, 70 + (8 * place)), new(X(meanRanks[order[last]]) + 4, 70 + (8 * place)));
            joined = Math.Max(joined, last);
        }

        return svg;
    }

    private static Point[] Stairs(double?[] values, double first, double last)
    {
        List<Point> corners = [new(first, 0)];
        foreach (var (below, value) in values.OfType<double>().Order().Index())
        {
            corners.Add(new(value, 100.0 * below / values.Length));
            corners.Add(new(value, 100.0 * (below + 1) / values.Length));
        }

        return [.. corners, corners[^1] with { X = last }];
    }

    private static void Vertical(Svg svg, Axis x, double top, double bottom, string label)
    {
        foreach (double tick in x.Ticks)
        {
            svg.Line(GridColour, 1, new(x[tick], top), new(x[tick], bottom));
            svg.Text(x.Label(tick), x[tick], bottom + 14);
        }

        svg.Text(label, (x[x.Ticks[0]] + x[x.Ticks[^1]]) / 2, bottom + 34);
    }
}
