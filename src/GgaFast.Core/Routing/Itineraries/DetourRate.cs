using GgaFast.Encoded;
using GgaFast.Randomness;

namespace GgaFast.Routing.Itineraries;

/// <summary>
/// What a detour costs at the least for its length, found from a sample of the roads. The vector filter knows only lengths, so
/// without this it would let many more slots through wherever time is paid for too.
/// </summary>
internal static class DetourRate
{
    /// <summary>A rate is a number of steps of cost for this many steps of distance.</summary>
    public const int Unit = 256;

    /// <summary>Below this many stops the filter saves little, and a sample says little.</summary>
    private const int FewestStops = 150;

    private const int Samples = 2048;

    /// <summary>A sampled detour leads from a stop to the two nearest of this many others.</summary>
    private const int Drawn = 12;

    /// <summary>This share of the sampled detours may be cheaper than the rate says. Such a detour is priced at the rate.</summary>
    private const double CheaperShare = 0.02;

    /// <summary>A lower rate bounds no more than the length of the detour does by itself.</summary>
    private const double LowestRate = 0.25;

    /// <summary>The cost of a detour over twice what the way to its customer exceeds the arc; zero if that bounds nothing.</summary>
    public static long Least(ScaledProblem problem, Roads[] roads)
    {
        if (problem.Stops < FewestStops)
            return 0;
        var random = new RandomStream(0);
        var rates = new List<double>(Samples);
        for (int sample = 0; sample < Samples; sample++)
        {
            int from = random.Below(problem.Stops);
            (int to, int via) = TwoNear(problem, from, ref random);
            long length = 2L * (problem.Arcs.Distance(from, via) - problem.Arcs.Distance(from, to));
            Roads driven = roads[sample % roads.Length];
            long Cost(int start, int end) =>
                driven.Leg(start, end, problem.Arcs.Distance(start, end), problem.Arcs.Time(start, end)).Cost;
            if (length > 0)
                rates.Add((double)(Cost(from, via) + Cost(via, to) - Cost(from, to)) / length);
        }

        rates.Sort();
        double least = rates.Count == 0 ? 0 : rates[(int)(rates.Count * CheaperShare)];
        return least < LowestRate ? 0 : (long)Math.Min(least * Unit, 1 << 16);
    }

    private static (int Nearest, int Second) TwoNear(ScaledProblem problem, int from, ref RandomStream random)
    {
        Span<int> others = stackalloc int[Drawn];
        Span<int> distances = stackalloc int[Drawn];
        for (int index = 0; index < Drawn; index++)
        {
            others[index] = (from + 1 + random.Below(problem.Stops - 1)) % problem.Stops;
            distances[index] = problem.Arcs.Distance(from, others[index]);
        }

        distances.Sort(others);
        return (others[0], others[1]);
    }
}
