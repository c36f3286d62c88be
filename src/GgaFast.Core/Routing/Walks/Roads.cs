using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>How long one kind of vehicle takes to each call, by its time of departure. A walk asks for travel in no other way.</summary>
internal sealed class Roads
{
    private readonly Arcs arcs;
    private readonly SpeedProfile[] profiles;
    private readonly byte[]? classOfArc;
    private readonly int locations;
    private readonly bool hasFactors;

    // Matrices for several times: those times, and the steps of time for each unit of an entry.
    private readonly double[][]? matrices;
    private readonly double[] times = [];
    private readonly double scale;

    public Roads(ScaledProblem problem, int kind)
    {
        VehicleType type = problem.Fleet.Kinds[kind];
        Travel travel = problem.Model.TravelOf(type);
        Scales scales = problem.Scales;
        arcs = problem.Arcs;
        profiles = SpeedProfile.AllOf(problem, kind);
        classOfArc = travel.Classes?.OfArc;
        locations = travel.Count;
        hasFactors = profiles.Any(profile => profile.Changes.Length > 0);
        matrices = travel.Timed?.Matrices;
        times = Array.ConvertAll(travel.Timed?.Times ?? [], time => (time - scales.Origin) * scales.Time.Factor);
        scale = scales.Time.Factor / type.SpeedFactor;
        Changes = [.. profiles.SelectMany(profile => profile.Changes.ToArray()).Concat(times).Distinct().Order()];
    }

    /// <summary>The times at which any speed changes.</summary>
    public double[] Changes { get; }

    public bool AreSteady => Changes.Length == 0;

    /// <summary>Notes in a call which road leads there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(ref Call call, int from, int to)
    {
        call.Entry = -1;
        call.RoadClass = 0;
        if ((matrices is null && classOfArc is null) || arcs.Ends(from, to) is not var (origin, target))
            return;
        call.Entry = (origin * locations) + target;
        call.RoadClass = classOfArc?[call.Entry] ?? 0;
    }

    /// <summary>The length of the way to a call, for a departure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(in Call call, double departure) =>
        IsTimed(call) ? Interpolated(call.Entry, departure, byArrival: false) : call.Drive;

    /// <summary>The same, for an arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LengthTo(in Call call, double arrival) =>
        IsTimed(call) ? Interpolated(call.Entry, arrival, byArrival: true) : call.Drive;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Arrival(in Call call, double time, double length) =>
        hasFactors ? profiles[call.RoadClass].Arrival(time, length) : time + length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Departure(in Call call, double arrival, double length) =>
        hasFactors ? profiles[call.RoadClass].Departure(arrival, length) : arrival - length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Covered(in Call call, double from, double to) =>
        hasFactors ? profiles[call.RoadClass].Covered(from, to) : to - from;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTimed(in Call call) => matrices is not null && call.Entry >= 0 && call.Drive < Scales.Unreachable;

    /// <summary>Between two matrices, the length is a straight line of the departure, and so of the arrival too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Interpolated(int entry, double time, bool byArrival)
    {
        double lengthBefore = 0;
        double timeBefore = 0;
        for (int index = 0; index < times.Length; index++)
        {
            double length = matrices![index][entry] * scale;
            double timeThere = times[index] + (byArrival ? length : 0);
            if (time < timeThere)
                return index == 0
                    ? length
                    : lengthBefore + ((length - lengthBefore) * (time - timeBefore) / (timeThere - timeBefore));
            (lengthBefore, timeBefore) = (length, timeThere);
        }

        return lengthBefore;
    }
}
