namespace GgaFast.Formats.Roads;

/// <summary>The seconds and metres between some distinct places, put together from tiles that keep within a server's limits.</summary>
internal sealed class RoadMatrix(RoadServer server, string profile, Point[] places, Func<int, string> nameOf)
{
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
            MaxDegreeOfParallelism = RoadServer.QuestionsAtOnce,
            CancellationToken = token,
        };
        int done = 0;
        try
        {
            await Parallel.ForEachAsync(tiles, atOnce, async (tile, stop) =>
            {
                Put(tile.Rows, tile.Columns, await Ask(tile.Rows, tile.Columns, stop));
                report(Interlocked.Increment(ref done), tiles.Length);
            });
        }
        catch (OffMapException refusal)
        {
            throw await NamePlace(runs, refusal, token);
        }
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

    private Task<RoadTile> Ask(int[] rows, int[] columns, CancellationToken token)
    {
        Point[] sources = Array.ConvertAll(rows, row => places[row]);
        RoadQuery query = server.Service.Matrix(sources, Array.ConvertAll(columns, column => places[column]), profile);
        return server.Ask(
            query,
            answer => Checked(server.Service.ReadMatrix(answer, sources), rows.Length, columns.Length),
            token
        );
    }

    private static RoadTile Checked(RoadTile tile, int rows, int columns)
    {
        bool isWhole =
            tile.Seconds.Length == rows * columns
            && tile.Metres.Length == rows * columns
            && tile.OffRoad.Length == rows;
        return isWhole ? tile : throw new FormatException("The matrix has another size than was asked for.");
    }

    private void Put(int[] rows, int[] columns, RoadTile tile)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            int start = (rows[row] * places.Length) + columns[0];
            Array.Copy(tile.Seconds, row * columns.Length, Seconds, start, columns.Length);
            Array.Copy(tile.Metres, row * columns.Length, Metres, start, columns.Length);
            if (rows[0] == columns[0])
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
            catch (OffMapException)
            {
                return true;
            }
        }

        foreach (int[] run in runs.Prepend([middle]))
        {
            foreach (int place in await IsRefused(run) ? run : [])
            {
                if (await IsRefused([place]))
                    return server.Fault(
                        $"{nameOf(place)} is too far from any road, or from the other places ({refusal.Message})"
                    );
            }
        }

        return server.Fault($"it refuses: {refusal.Message}");
    }
}
