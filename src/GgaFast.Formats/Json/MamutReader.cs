using System.IO.Compression;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>
/// An instance of MAMUT-routing with an igp-profile: each arc has a category, and each category a speed for each period of the day. The
/// categories are in a file beside it. The cost is the routes' duration.
/// </summary>
internal sealed class MamutReader(JsonField root, ReadOptions options)
{
    /// <summary>Each has three matrices in memory.</summary>
    private const int MostLocations = 5001;

    private const int MostCategories = 10;

    public static bool Matches(JsonField root) =>
        root.Has("coordinates") && root.Has("num_customers") && !root.Has("format");

    public static ParsedProblem Read(JsonField root, ReadOptions options) => new MamutReader(root, options).Read();

    private static Point ReadPoint(JsonField pair) =>
        pair.Numbers() is [var x, var y] ? new(x, y) : throw pair.Error("a pair [x, y] is expected");

    private ParsedProblem Read()
    {
        options.RefuseTableOptions(root.Source, "MAMUT-routing's format");
        if (options.Speed is not null)
            throw root.Error("--speed does not apply to a file in MAMUT-routing's format");
        if (root["td"].Required()["model"].Text() != "igp-profile")
            throw root["td"]["model"].Error("only the model igp-profile is read");
        if (root["depot"].Whole() is > 0)
            throw root["depot"].Error("the depot must be location 0");

        int count = root["num_customers"].Required().Whole()!.Value + 1;
        if (count is > MostLocations or < 1)
            throw root["num_customers"].Error($"the limit for this format is {MostLocations - 1}");
        Point[] points = Array.ConvertAll(ByLocation("coordinates", count), ReadPoint);
        Customer[] places = ReadPlaces(count);
        var type = new VehicleType("vehicle")
        {
            Count = root["num_vehicles"].Whole(),
            Capacity = root["vehicle_capacity"].Required().Numbers(),
            Shift = places[0].Window,
            CostPerDistance = 0,
            CostPerDuration = 1,
        };

        root.Source.Notes.Add("speeds change through the day, and the cost is the duration of all routes");
        return new(root.Source, "mamut", () =>
            new(ReadTravel(points), places[1..], options.Override(root.Source, [type]))
        );
    }

    private JsonField[] ByLocation(string name, int count) =>
        root[name].Required().Items() is var items && items.Length == count
            ? Array.ConvertAll(items, item => item.Required())
            : throw root[name].Error($"it has {items.Length} entries, and there are {count} locations");

    private Customer[] ReadPlaces(int count)
    {
        JsonField[] demands = ByLocation("demands", count);
        JsonField[] services = ByLocation("service_times", count);
        JsonField[] windows = ByLocation("time_windows", count);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(location => new Customer(NumberText.Of(location), location)
                {
                    Demand = [demands[location].Number()!.Value],
                    ServiceTime = services[location].Number()!.Value,
                    Window = windows[location].Window(),
                }),
        ];
    }

    /// <summary>An arc's duration is that at its category's top speed, of which the other speeds are shares.</summary>
    private Travel ReadTravel(Point[] points)
    {
        double[] starts =
        [
            .. root["td"]
                ["time_periods"]
                .Required()
                .Items()
                .Select((period, index) => index == 0 ? 0 : period.Window().Start),
        ];
        double[][] speeds = Array.ConvertAll(root["td"]["speeds"].Required().Items(), list =>
            ReadSpeeds(list, starts.Length)
        );
        double[] topSpeeds = Array.ConvertAll(speeds, each => each.Max());
        byte[] categories = ReadCategories(points.Length, Math.Min(speeds.Length, MostCategories));

        var plane = Travel.Euclidean(points);
        var distances = new double[categories.Length];
        var durations = new double[categories.Length];
        for (int entry = 0; entry < categories.Length; entry++)
        {
            distances[entry] = plane.Distance(entry / points.Length, entry % points.Length);
            durations[entry] = distances[entry] / topSpeeds[categories[entry]];
        }

        SpeedChange[][] traffic =
        [
            .. speeds.Zip(topSpeeds, (own, top) =>
                starts.Zip(own, (start, speed) => new SpeedChange(start, speed / top)).ToArray()
            ),
        ];
        return Travel.Adopt(points.Length, distances, durations, points).WithClasses(new(categories, traffic));
    }

    private static double[] ReadSpeeds(JsonField list, int periods) =>
        list.Numbers() is { Length: > 0 } speeds && speeds.Length == periods && speeds.Min() > 0
            ? speeds
            : throw list.Error($"a speed above 0 is expected for each of the {periods} periods");

    private byte[] ReadCategories(int count, int known)
    {
        Source file = root.Source.Beside(root["td"]["categories_path"].Required().Text()!);
        return JsonField.Read(Unpacked(file, mostBytes: (count * (count + 16)) + (1 << 20)), content =>
        {
            JsonField[] rows = content["categories"].Required().Items();
            if (rows.Length != count)
                throw content["categories"].Error($"it has {rows.Length} rows, and there are {count} locations");

            var categories = new byte[count * count];
            foreach (var (index, row) in rows.Index())
            {
                string digits = row.Required().Text()!;
                if (digits.Length != count || digits.AsSpan().ContainsAnyExceptInRange('0', (char)('0' + known - 1)))
                    throw row.Error($"{count} digits below {known} are expected");
                for (int column = 0; column < count; column++)
                    categories[(index * count) + column] = (byte)(digits[column] - '0');
            }

            return categories;
        });
    }

    private static Source Unpacked(Source file, int mostBytes)
    {
        using Stream packed = file.Bytes();
        if (packed.ReadByte() != 0x1F)
            return file;

        packed.Position = 0;
        using var stream = new GZipStream(packed, CompressionMode.Decompress);
        var bytes = new byte[mostBytes];
        try
        {
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length < mostBytes
                ? Source.Of(file.Name, bytes[..length])
                : throw file.Error("it holds more than the instance's arcs");
        }
        catch (InvalidDataException)
        {
            throw file.Error("it is not a whole gzip file");
        }
    }
}
