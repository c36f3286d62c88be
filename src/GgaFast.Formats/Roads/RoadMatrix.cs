namespace GgaFast.Formats.Roads;

/// <summary>The seconds and metres between some distinct places, put together from tiles that keep within a server's limits.</summary>
internal sealed class RoadMatrix(
    RoadServer server,
    string profile,
    int radius,
    Point[] places,
    Func<int, string> nameOf
)
{
    /// <summary>Rounding leaves OSRM a few tenths below zero between two points of one piece of road.</summary>
    private const double Noise = 0.5;

    private const string WiderRadius = "correct its coordinates, or raise --router-radius";

    public double[] Seconds { get; } = new double[places.Length * places.Length];

    public double[] Metres { get; } = new double[places.Length * places.Length];

    /// <summary>For each place, the metres to the road that the server took for it.</summary>
    public double[] OffRoad { get; } = new double[places.Length];

    /// <param name="report">Told how many tiles are done, and of how many.</param>
    /// <param name="token">Ends the asking.</param>
    public async Task Fetch(Action<int, int> report, CancellationToken token)
    {
        int[][] runs = [.. Enumerable.Range(0, places.Length).Chunk(server.Service.TileSide)];
        (int[] Rows, int[] Columns)[] tiles = [.. runs.SelectMany(rows => runs.Select(columns => (rows, columns)))];
        var atOnce = new ParallelOptions
        {
            MaxDegreeOfParallelism = RouterClient.QuestionsAtOnce,
            CancellationToken = token,
        };
        int done = 0;
        try
        {
            await Parallel.ForEachAsync(tiles, atOnce, async (tile, stop) =>
            {
                await Fill(tile.Rows, tile.Columns, stop);
                report(Interlocked.Increment(ref done), tiles.Length);
            });
        }
        catch (OffMapException refusal)
        {
            throw refusal.Cause == RefusalCause.TooFar ? NameFarthest(refusal) : await NamePlace(runs, refusal, token);
        }

        if (Array.FindIndex(OffRoad, metres => metres > radius) is >= 0 and int lost)
            throw server.Fault(
                $"{nameOf(lost)} is too far from any road: {NumberText.Of(Math.Round(OffRoad[lost]))} m, "
                    + $"over the {radius} m allowed; {WiderRadius}"
            );
    }

    /// <summary>Whether there is no way to the place from most others, or none from it to them, as on an island.</summary>
    public bool IsCutOff(int place)
    {
        IEnumerable<int> others = Enumerable.Range(0, places.Length).Where(other => other != place);
        bool HasNoWay(int from, int to) => double.IsInfinity(Seconds[(from * places.Length) + to]);
        int without = Math.Max(
            others.Count(other => HasNoWay(other, place)),
            others.Count(other => HasNoWay(place, other))
        );
        return 2 * without >= places.Length && without > 0;
    }

    /// <summary>A server may refuse a whole tile for a pair with no way. Then it is halved until that pair stands alone.</summary>
    private async Task Fill(int[] rows, int[] columns, CancellationToken token)
    {
        try
        {
            Put(rows, columns, await Ask(rows, columns, token));
        }
        catch (OffMapException refusal) when (refusal.Cause == RefusalCause.NoPath)
        {
            if (rows.Length + columns.Length == 2)
            {
                Put(rows, columns, new([double.PositiveInfinity], [double.PositiveInfinity], [0]));
                return;
            }

            bool halvesRows = rows.Length >= columns.Length;
            int[] longer = halvesRows ? rows : columns;
            foreach (int[] half in longer.Chunk((longer.Length + 1) / 2))
                await Fill(halvesRows ? half : rows, halvesRows ? columns : half, token);
        }
    }

    private Task<RoadTile> Ask(int[] rows, int[] columns, CancellationToken token)
    {
        Point[] sources = Array.ConvertAll(rows, row => places[row]);
        RoadQuery query = server.Service.Matrix(
            sources,
            Array.ConvertAll(columns, column => places[column]),
            profile,
            radius
        );
        return server.Ask(query, answer => Checked(server.Service.ReadMatrix(answer, sources), rows, columns), token);
    }

    private RoadTile Checked(RoadTile tile, int[] rows, int[] columns)
    {
        int cells = rows.Length * columns.Length;
        if (tile.Seconds.Length != cells || tile.Metres.Length != cells || tile.OffRoad.Length != rows.Length)
            throw new FormatException("The matrix has another size than was asked for.");

        for (int cell = 0; cell < cells; cell++)
        {
            if (Math.Min(tile.Seconds[cell], tile.Metres[cell]) < -Noise)
                throw server.Fault(
                    $"it gives a negative time or distance "
                        + $"from {nameOf(rows[cell / columns.Length])} to {nameOf(columns[cell % columns.Length])}"
                );
            tile.Seconds[cell] = Math.Max(0, tile.Seconds[cell]);
            tile.Metres[cell] = Math.Max(0, tile.Metres[cell]);
        }

        return tile;
    }

    /// <summary>The place that is farthest from another, and the one that is farthest from that.</summary>
    private InputException NameFarthest(OffMapException refusal)
    {
        int FarthestFrom(int place) =>
            Enumerable.Range(0, places.Length).MaxBy(other => Travel.Angle(places[place], places[other]));
        int one = FarthestFrom(places.Length / 2);
        int other = FarthestFrom(one);
        double kilometres = Math.Round(Travel.EarthRadiusKm * Travel.Angle(places[one], places[other]));
        return server.Fault(
            $"{nameOf(one)} and {nameOf(other)} are {NumberText.Of(kilometres)} km apart, and by default it allows "
                + $"{server.Service.LongestReach(profile)} km for '{profile}' ({refusal.Message}); "
                + "plan them apart, or raise its max_matrix_distance"
        );
    }

    private void Put(int[] rows, int[] columns, RoadTile tile)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            int start = (rows[row] * places.Length) + columns[0];
            Array.Copy(tile.Seconds, row * columns.Length, Seconds, start, columns.Length);
            Array.Copy(tile.Metres, row * columns.Length, Metres, start, columns.Length);
            if (columns.Contains(rows[row]))
                OffRoad[rows[row]] = tile.OffRoad[row];
        }
    }

    /// <summary>A server does not say which place it objects to, so each is tried beside the middle one.</summary>
    private async Task<InputException> NamePlace(int[][] runs, OffMapException refusal, CancellationToken token)
    {
        int middle = places.Length / 2;
        async Task<bool> IsRefused(int[] rows)
        {
            try
            {
                await Ask(rows, [middle], token);
                return false;
            }
            catch (OffMapException fault)
            {
                return fault.Cause == RefusalCause.OffMap;
            }
        }

        foreach (int[] run in runs.Prepend([middle]))
        {
            foreach (int place in await IsRefused(run) ? run : [])
            {
                if (await IsRefused([place]))
                    return server.Fault(
                        $"{nameOf(place)} is too far from any road, or from the other places ({refusal.Message}); {WiderRadius}"
                    );
            }
        }

        return server.Fault($"it refuses: {refusal.Message}");
    }
}
