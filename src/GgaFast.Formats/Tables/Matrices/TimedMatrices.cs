using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The values of --matrix that have the form TIME=FILE. Together they take the place of the first plain one.</summary>
internal sealed class TimedMatrices
{
    /// <summary>A matrix for every quarter of an hour.</summary>
    private const int Most = 96;

    private readonly Source stops;
    private readonly ReadOptions options;
    private readonly List<(string Time, string Path)> timed = [];
    private readonly List<string> plain = [];

    public TimedMatrices(Source stops, ReadOptions options)
    {
        this.stops = stops;
        this.options = options;
        foreach (string value in options.Matrices)
        {
            if (Split(value) is not { } given)
                plain.Add(value);
            else if (plain.Count > 0)
                throw new InputException(
                    $"--matrix {plain[0]} has no time, and --matrix {value} has; give it one too, or if it holds distances, put it last"
                );
            else
                timed.Add(given);
        }

        if (AreGiven && options.Traffic is not null)
            throw new InputException(
                "--traffic and --matrix TIME=FILE both say how travel times change through the day; give one"
            );
    }

    public bool AreGiven => timed.Count > 0;

    public bool HaveClockTimes => timed.Exists(each => ClockTime.Parse(each.Time) is not null);

    /// <summary>The distances and costs, with each arc's least duration; and the durations at each time.</summary>
    public (RoadMatrices Roads, (double Time, double[] Durations)[] ByTime) Read(MatrixPlaces places, TableTimes times)
    {
        if (timed.Count * times.Midnights.Length > Most)
            throw new InputException(
                $"--matrix gives {timed.Count * times.Midnights.Length} times over the days of the plan, and the limit is {Most}"
            );
        (double Time, string Path)[] files =
        [
            .. timed
                .Select(each => (Time: times.OfOption("--matrix", each.Time), each.Path))
                .OrderBy(each => each.Time),
        ];
        foreach (var same in files.GroupBy(file => file.Time).Where(group => group.Count() > 1))
            throw new InputException($"--matrix gives two files for {times.Style.Format(same.Key)}");

        RoadMatrices[] read =
        [
            .. files.Select(
                (file, index) =>
                    MatrixReader.Read(
                        stops,
                        options with
                        {
                            Matrices = [file.Path, .. index == 0 ? plain : []],
                        },
                        places,
                        times.Unit,
                        timeMatters: true
                    )
            ),
        ];
        double[] least = read.Select(roads => roads.Durations!)
            .Aggregate((first, second) => [.. first.Zip(second, Math.Min)]);
        (double, double[])[] byTime =
        [
            .. times.Midnights.SelectMany(midnight =>
                files.Zip(read, (file, roads) => (midnight + file.Time, roads.Durations!))
            ),
        ];
        return (read[0] with { Durations = least }, byTime);
    }

    /// <summary>A file whose own name starts with a number and an equals sign is a plain one.</summary>
    private (string Time, string Path)? Split(string value)
    {
        if (value.Split('=', 2) is not [var time, var path])
            return null;
        bool isWholeAFile = stops.HasCompanion(value);
        bool isTime = ClockTime.Parse(time.Trim()) is not null || (!isWholeAFile && WordReader.IsNumber(time, out _));
        return isTime ? (time.Trim(), isWholeAFile ? value : path) : null;
    }
}
