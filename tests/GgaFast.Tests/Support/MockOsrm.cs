using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using GgaFast.Formats.Roads;

namespace GgaFast.Tests.Support;

/// <summary>
/// OSRM's table and route services as its documentation gives them, with its default limits and its errors. The roads are a grid, and
/// a degree is 100 km. A car makes 10 m a second and a bike 5. North of latitude 2 is a sea: near it, far from it, and an island.
/// </summary>
internal sealed class MockOsrm : IDisposable
{
    public const double OffShore = 2;
    public const double Island = 3;
    public const double OpenSea = 4;

    private readonly HttpListener listener = new();

    public MockOsrm()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Url = $"http://127.0.0.1:{((IPEndPoint)probe.LocalEndpoint).Port}";
        }

        listener.Prefixes.Add($"{Url}/");
        listener.Start();
        _ = Serve();
    }

    public string Url { get; }

    public ConcurrentQueue<Uri> Asked { get; } = [];

    /// <summary>The statuses with which the next questions are turned away.</summary>
    public ConcurrentQueue<int> Faults { get; } = [];

    /// <summary>Answers in the server's place, unless it gives null.</summary>
    public Func<HttpListenerContext, (int Status, object Body)?> Instead { get; set; } = _ => null;

    public void Dispose() => listener.Close();

    private static (int Status, object Body) Answer(HttpListenerRequest request)
    {
        string[] path = Uri.UnescapeDataString(request.Url!.AbsolutePath).Split('/');
        Point[] places =
        [
            .. path[4]
                .Split(';')
                .Select(pair => pair.Split(','))
                .Select(pair => new Point(double.Parse(pair[0], null), double.Parse(pair[1], null))),
        ];
        if (Array.FindIndex(places, place => place.Y >= OpenSea) is >= 0 and int lost)
            return (
                400,
                new { code = "NoSegment", message = $"Could not find a matching segment for coordinate {lost}" }
            );
        if (path[1] == "route")
        {
            IEnumerable<Point> corners = places
                .Zip(places[1..])
                .SelectMany(leg => new[] { leg.First, new(leg.Second.X, leg.First.Y), leg.Second });
            return (
                200,
                new { code = "Ok", routes = new[] { new { geometry = Polyline.Encode(corners, digits: 5) } } }
            );
        }

        Point[] Chosen(string name) =>
            [.. request.QueryString[name]!.Split(';').Select(index => places[int.Parse(index, null)])];
        (Point[] sources, Point[] targets) = (Chosen("sources"), Chosen("destinations"));
        if (sources.Length * targets.Length > 100 * 100)
            return (400, new { code = "TooBig", message = "Too many table coordinates" });

        static double? Metres(Point from, Point to) =>
            (from.Y == Island) != (to.Y == Island)
                ? null
                : Math.Round(1e5 * (Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y)));

        double speed = path[3] == "bike" ? 5 : 10;
        var table = new
        {
            code = "Ok",
            distances = sources.Select(from => targets.Select(to => Metres(from, to))),
            durations = sources.Select(from => targets.Select(to => Metres(from, to) / speed)),
            sources = sources.Select(source => new { distance = source.Y == OffShore ? 900 : 3 }),
        };
        return (200, table);
    }

    private async Task Serve()
    {
        while (listener.IsListening)
        {
            HttpListenerContext context = await listener.GetContextAsync();
            Asked.Enqueue(context.Request.Url!);
            context.Response.Headers["Retry-After"] = "0";
            (int status, object body) = Faults.TryDequeue(out int fault)
                ? (fault, "busy")
                : Instead(context) ?? Answer(context.Request);
            context.Response.StatusCode = status;
            context.Response.Close(JsonSerializer.SerializeToUtf8Bytes(body), willBlock: true);
        }
    }
}
