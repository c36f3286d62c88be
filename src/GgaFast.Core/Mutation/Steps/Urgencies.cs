using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Parameters;

namespace GgaFast.Mutation.Steps;

/// <summary>Which of the removed customers go back first.</summary>
internal enum InsertionOrder
{
    Random,
    Far,
    FarWithNoise,
    FarAndHeavy,
    Close,
    NarrowWindow,
    AsRemoved,
    LateDue,
    EarlyReady,
    End,
}

/// <summary>Each customer's urgency under each order. It is a rank among all customers, so no outlier crushes the scale.</summary>
internal sealed class Urgencies
{
    /// <summary>Urgencies are below two to this power.</summary>
    public const int Bits = 18;

    private readonly int[][] ofOrder;

    public Urgencies(ScaledProblem problem)
    {
        int[] none = new int[problem.Nodes];
        long[] far = problem.ShortestRoundTrips();
        int[] byDistance = Ranks(problem, customer => far[customer]);
        ofOrder =
        [
            none,
            byDistance,
            byDistance,
            Ranks(problem, customer => far[customer] * problem.Load[0][customer]),
            Ranks(problem, customer => -far[customer]),
            Ranks(problem, customer => problem.Ready[customer] - problem.Due[customer]),
            none,
            Ranks(problem, customer => problem.Due[customer]),
            Ranks(problem, customer => -problem.Ready[customer]),
        ];
    }

    /// <summary>By order.</summary>
    public static ByRouteLength[] Weights =>
        [
            OrderParameters.Random,
            OrderParameters.Far,
            OrderParameters.FarWithNoise,
            OrderParameters.FarAndHeavy,
            OrderParameters.Close,
            OrderParameters.NarrowWindow,
            OrderParameters.AsRemoved,
            OrderParameters.LateDue,
            OrderParameters.EarlyReady,
        ];

    /// <summary>By node.</summary>
    public int[] this[InsertionOrder order] => ofOrder[(int)order];

    /// <summary>Random integers are shifted right by so much and added. Most orders keep only enough of them to break ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NoiseShift(InsertionOrder order)
    {
        int isRandom = order == InsertionOrder.Random ? 1 : 0;
        int isNoisy = order == InsertionOrder.FarWithNoise ? 1 : 0;
        return 28 - (14 * isRandom) - (11 * isNoisy);
    }

    /// <summary>What each step along the removed strings adds to the urgency, or takes off it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slope(InsertionOrder order) => (order == InsertionOrder.AsRemoved ? 1 : 0) << 10;

    private static int[] Ranks(ScaledProblem problem, Func<int, long> measure)
    {
        var values = new long[problem.Customers];
        var customers = new int[problem.Customers];
        for (int customer = 0; customer < values.Length; customer++)
            (values[customer], customers[customer]) = (measure(customer), customer);
        Array.Sort(values, customers);

        var ranks = new int[problem.Nodes];
        for (int rank = 1; rank < values.Length; rank++)
        {
            bool isTie = values[rank] == values[rank - 1];
            ranks[customers[rank]] = isTie ? ranks[customers[rank - 1]] : (int)(((long)rank << Bits) / values.Length);
        }

        return ranks;
    }
}
