using System.Runtime.InteropServices;
using GgaFast.Evolution;

namespace GgaFast.Mpi;

/// <summary>All that rank 0 tells the others about one search, so that they need no file. It lives only within a job, and has no version.</summary>
/// <param name="Problem">The problem, without names.</param>
/// <param name="Options">Each rank puts in its own threads.</param>
/// <param name="Settings">Without back end and transport.</param>
/// <param name="Checkpoint">The name of the checkpoint file, for messages; empty if there is none.</param>
/// <param name="Flat">The exchange ignores the clusters.</param>
internal sealed record SearchOrder(Problem Problem, SolveOptions Options, SearchSettings Settings, string Checkpoint, bool Flat)
{
    public byte[] Pack()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        void Numbers(params ReadOnlySpan<double> values)
        {
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values));
        }

        void List<T>(IReadOnlyCollection<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            foreach (T item in items)
                write(item);
        }

        Travel travel = Problem.Travel;
        Numbers(travel.Count, travel.IsGeographic ? 1 : 0, travel.Speed, travel.Radius, travel.Rule.Steps, travel.Rule.Bias);
        Numbers(MemoryMarshal.Cast<Point, double>(travel.Coordinates));
        Numbers(travel.Distances);
        Numbers(travel.TimeIsDistance ? null : travel.Durations);
        List(Problem.Customers, customer =>
        {
            Numbers([customer.Location, customer.Window.Start, customer.Window.End, customer.ServiceTime, customer.Prize ?? -1, customer.Priority, .. customer.Demand]);
            List([customer.Id, .. customer.Skills], writer.Write);
        });
        List(Problem.VehicleTypes, type =>
        {
            Numbers([type.Count ?? -1, type.Start ?? -1, type.End ?? -1, type.Shift.Start, type.Shift.End, type.FixedCost, type.CostPerDistance, type.CostPerTravelTime, type.MaxDuration, type.MaxDistance, .. type.Capacity]);
            List([type.Id, .. type.Skills], writer.Write);
        });
        Numbers(Options.TimeLimit?.TotalSeconds ?? -1, Options.Generations ?? -1, (int)Options.Objective, (int)Options.Algorithm, Options.Islands, Options.InitialPlan is null ? 0 : 1);
        Numbers((int)Settings.Exchange, Settings.Population ?? -1, Settings.CrossoverRate, Settings.MutationRate, Settings.Tournament, Settings.Work!.Value.Lanes, Settings.Work.Value.Steps, Settings.Spent.TotalSeconds);
        List(Options.InitialPlan?.Routes ?? [], route => Numbers([route.VehicleType, .. route.Customers.Select(customer => (double)customer)]));
        writer.Write(Options.Seed);
        writer.Write(Checkpoint);
        writer.Write(Flat);
        writer.Write(Settings.Resume?.Length ?? -1);
        writer.Write(Settings.Resume ?? []);
        return stream.ToArray();
    }

    public static SearchOrder Unpack(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        double[] Numbers() => MemoryMarshal.Cast<byte, double>(reader.ReadBytes(sizeof(double) * reader.ReadInt32())).ToArray();
        T[] List<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        static double? Maybe(double value) => value < 0 ? null : value;

        double[] shape = Numbers();
        Point[] points = MemoryMarshal.Cast<double, Point>(Numbers()).ToArray();
        double[] distances = Numbers(), durations = Numbers();
        Travel travel = distances.Length > 0 ? Travel.Adopt((int)shape[0], distances, durations.Length > 0 ? durations : null, points, shape[1] != 0)
            : shape[1] != 0 ? Travel.GreatCircle(points, shape[2], shape[3]) : Travel.Euclidean(points, new ArcRule((int)shape[4], shape[5]), shape[2]);
        Customer[] customers = List(() =>
        {
            (double[] values, string[] texts) = (Numbers(), List(reader.ReadString));
            return new Customer(texts[0], (int)values[0]) { Window = new(values[1], values[2]), ServiceTime = values[3], Prize = Maybe(values[4]), Priority = (int)values[5], Demand = values[6..], Skills = texts[1..] };
        });
        VehicleType[] types = List(() =>
        {
            (double[] values, string[] texts) = (Numbers(), List(reader.ReadString));
            return new VehicleType(texts[0])
            {
                Count = (int?)Maybe(values[0]),
                Start = (int?)Maybe(values[1]),
                End = (int?)Maybe(values[2]),
                Shift = new(values[3], values[4]),
                FixedCost = values[5],
                CostPerDistance = values[6],
                CostPerTravelTime = values[7],
                MaxDuration = values[8],
                MaxDistance = values[9],
                Capacity = values[10..],
                Skills = texts[1..],
            };
        });
        double[] budget = Numbers(), search = Numbers();
        Route[] routes = List(() => Numbers() is var values ? new Route(values.Skip(1).Select(customer => (int)customer), (int)values[0]) : null!);
        var options = new SolveOptions
        {
            TimeLimit = budget[0] < 0 ? null : TimeSpan.FromSeconds(budget[0]),
            Generations = (int?)Maybe(budget[1]),
            Objective = (Objective)budget[2],
            Algorithm = (Algorithm)budget[3],
            Islands = (int)budget[4],
            InitialPlan = budget[5] == 0 ? null : new(routes),
            Seed = reader.ReadInt64(),
        };
        (string checkpoint, bool flat) = (reader.ReadString(), reader.ReadBoolean());
        var settings = new SearchSettings
        {
            Exchange = (ExchangeKind)search[0],
            Population = (int?)Maybe(search[1]),
            CrossoverRate = search[2],
            MutationRate = search[3],
            Tournament = (int)search[4],
            Work = new((int)search[5], search[6]),
            Spent = TimeSpan.FromSeconds(search[7]),
            Resume = reader.ReadInt32() is var length and >= 0 ? reader.ReadBytes(length) : null,
        };
        return new(new(travel, customers, types), options, settings, checkpoint, flat);
    }
}
