using System.Diagnostics;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Roads;

/// <summary>The units that a problem counts in, as their lengths in seconds and in metres.</summary>
internal readonly record struct TravelUnits(double Seconds, double Metres);

/// <summary>What one problem asks of the routers: its matrices, and later the roads that its plan drives.</summary>
internal sealed class RoadAccess(RoadServers servers, string? usualProfile, CancellationToken token)
{
    /// <summary>A place that is more metres than this from a road is more likely misplaced than not.</summary>
    private const double FarOffRoad = 500;

    private readonly Dictionary<string, Travel> travelOfProfile = [];

    /// <summary>More places would take a server hours.</summary>
    public int MostPlaces { get; init; } = 5000;

    /// <summary>Nothing is asked, and great circles stand in: for a look at how a file is understood.</summary>
    public bool IsDryRun { get; init; }

    /// <summary>Told the profile, how many tiles are done, and of how many. Several threads call it.</summary>
    public Action<string, int, int> Report { get; init; } = (_, _, _) => { };

    /// <summary>How long the matrices took.</summary>
    public TimeSpan Spent { get; private set; }

    public bool WasAsked => travelOfProfile.Count > 0;

    /// <summary>The profile of a vehicle that names none.</summary>
    public string UsualProfile => usualProfile ?? "car";

    public bool IsProfileGiven => usualProfile is not null;

    public string ProfileOf(Travel travel) =>
        travelOfProfile.FirstOrDefault(each => each.Value == travel).Key ?? UsualProfile;

    /// <summary>The roads between a problem's locations, which are the same in every call.</summary>
    public Travel Between(
        Source source,
        IReadOnlyList<Point> locations,
        Func<int, string> nameOf,
        TravelUnits units,
        string? profile = null
    )
    {
        profile ??= UsualProfile;
        if (travelOfProfile.TryGetValue(profile, out Travel? known))
            return known;

        RoadServer server = servers.For(profile);
        if (server.Service.HasOneProfile && servers.OwnOf(profile) is null && Profiles.KindOf(profile) != Profiles.Car)
            source.Warn(
                $"OSRM serves the one profile that it was built with, so '{profile}' may get a car's roads; "
                    + $"name its server by --router {profile}:osrm=URL"
            );
        if (locations.Count > 4 * MostPlaces || locations.Distinct().Count() > MostPlaces)
            throw source.Error($"it has more than {MostPlaces} places, which is the limit with a router");
        if (IsDryRun)
            return travelOfProfile[profile] = Travel.GreatCircle(
                locations,
                10 * units.Seconds / units.Metres,
                1000 * Travel.EarthRadiusKm / units.Metres
            );

        long began = Stopwatch.GetTimestamp();
        Travel travel = Fetch(source, [.. locations], nameOf, units, profile);
        TimeSpan spent = Stopwatch.GetElapsedTime(began);
        Spent += spent;
        if (server.CacheFault is { } fault)
            source.Notes.Add(
                $"{Findings.WarningMark}the router's answers cannot be kept, so the next run asks again; give --router-cache ({fault})"
            );
        source.Notes.Add(
            $"the roads for '{profile}' took {NumberText.Of(Math.Round(spent.TotalSeconds, 1))} s, which is outside the time limit"
        );
        return travelOfProfile[profile] = travel;
    }

    /// <summary>The line along the roads through some places in turn.</summary>
    public Point[] Through(IEnumerable<Point> places, string profile, CancellationToken cancelled)
    {
        RoadServer server = servers.For(profile);
        Point[] waypoints = WithoutRepeats(places);
        List<Point> line = waypoints.Length == 1 ? [waypoints[0]] : [];
        for (int first = 0; first < waypoints.Length - 1; first += server.Service.MostWaypoints - 1)
        {
            RoadQuery query = server.Service.Route(
                [.. waypoints.Skip(first).Take(server.Service.MostWaypoints)],
                profile
            );
            try
            {
                line.AddRange(
                    server
                        .Ask(query, answer => server.Service.ReadRoute(answer).ToArray(), cancelled)
                        .GetAwaiter()
                        .GetResult()
                );
            }
            catch (OffMapException refusal)
            {
                throw server.Fault($"it refuses: {refusal.Message}");
            }
            catch (OperationCanceledException)
            {
                throw server.Fault("asking it was cancelled");
            }
        }

        return WithoutRepeats(line);
    }

    private static Point[] WithoutRepeats(IEnumerable<Point> points)
    {
        Point[] all = [.. points];
        return [.. all.Where((point, index) => index == 0 || point != all[index - 1])];
    }

    /// <summary>The places are sorted, so that the same day in another order asks the same questions.</summary>
    private Travel Fetch(Source source, Point[] locations, Func<int, string> nameOf, TravelUnits units, string profile)
    {
        Point[] places = [.. locations.Distinct().OrderBy(place => (place.X, place.Y))];
        Dictionary<Point, int> placeAt = places.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] placeOf = Array.ConvertAll(locations, location => placeAt[location]);
        var matrix = new RoadMatrix(servers.For(profile), profile, servers.Radius, places, place =>
            nameOf(Array.IndexOf(placeOf, place))
        );
        matrix.Fetch((done, all) => Report(profile, done, all), token).GetAwaiter().GetResult();

        foreach (var (location, place) in placeOf.Index())
        {
            if (matrix.OffRoad[place] > FarOffRoad)
                source.Warn(
                    $"{nameOf(location)} is {NumberText.Of(Math.Round(matrix.OffRoad[place]))} m from the nearest road for '{profile}'"
                );
            if (matrix.IsCutOff(place))
                source.Warn(
                    $"{nameOf(location)} cannot be reached from most other places, or cannot reach them, on the roads for '{profile}'"
                );
        }

        double[] ByLocation(double[] figures, double unit) =>
            [
                .. placeOf.SelectMany(from =>
                    placeOf.Select(to => from == to ? 0 : figures[(from * places.Length) + to] / unit)
                ),
            ];

        double[] distances = ByLocation(matrix.Metres, units.Metres);
        return Travel.Adopt(
            locations.Length,
            distances,
            ByLocation(matrix.Seconds, units.Seconds),
            locations,
            geographic: true
        );
    }
}
