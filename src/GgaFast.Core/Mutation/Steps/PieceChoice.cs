using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// Chooses the pieces into which a step may put its customers: those around its cuts, those of the seed's neighbours, a few at random,
/// and perhaps an empty route. So a step costs the same however large its task is.
/// </summary>
internal struct PieceChoice<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>The slots by which a route that was cut is expected to grow again.</summary>
    private const int Regrowth = 4;

    public Pieces Pieces;

    private StepHeader header;
    private int customers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        header = new(layout.Memory);
        customers = layout[TaskShape.Customers];
        Pieces.Claim(ref layout);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(ref RouteStore<T, TRules> routes, in Ruin<T, TRules> ruin, ref StepRandom random)
    {
        T ids = -1;
        int count = 0;
        for (int cut = 0; cut < ruin.Cuts.Count; cut++)
            AddAround(ref ids, ref count, routes, ruin.Cuts.Route(cut), ruin.Cuts.Slot(cut));

        // The neighbours in a piece that was cut are passed like the others. They only add nothing.
        long unseen = ruin.Neighbours.Served;
        for (int most = header[Setting.NearPieces]; count < most && unseen != 0; )
        {
            int id = ruin.Neighbours.NearestPlaceOf(unseen) >> Lanes.Shift;
            unseen &= ~ruin.Neighbours.InPiece(id);
            AddIfNew(ref ids, ref count, id);
        }

        int spare = DrawSpare(routes, ruin, ref random);
        AddIfNew(ref ids, ref count, Pieces.Id(spare, 0));
        for (int left = header[Setting.FarPieces]; left > 0; left--)
            AddIfNew(ref ids, ref count, routes.Tables.Place[random.Below(customers)] >> Lanes.Shift);
        Show(ids, count, ref routes);
    }

    /// <summary>After an exchange of tails, adds the pieces around its two seams as far as there are lanes for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OpenSeams(ref RouteStore<T, TRules> routes, int route, int slot, int other, int otherSlot)
    {
        int count = BitOperations.PopCount((uint)Pieces.Open);
        T ids = Pieces.OwnIds<T>();
        AddAround(ref ids, ref count, routes, route, slot);
        AddAround(ref ids, ref count, routes, other, otherSlot);
        Show(ids, count, ref routes);
    }

    /// <summary>Nor is a negative id added, which stands for no route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddIfNew(ref T ids, ref int count, int id)
    {
        int isKnown = Branchless.Min(T.BitsEqual(ids, id), 1) | ((id >> 31) & 1);
        ids = T.With(ids, count, id);
        count += 1 - isKnown;
    }

    /// <summary>An empty route, or -1. One is always at hand for a customer that is missing, or that has no route nearby.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int DrawSpare(in RouteStore<T, TRules> routes, in Ruin<T, TRules> ruin, ref StepRandom random)
    {
        bool isNeeded = ruin.Kind == RuinKind.Missing || ruin.Cuts.Count == 0;
        bool isDrawn = random.Percent(header[Setting.SparePercent]);
        if (routes.Tables.Empty.Count == 0 || !(isNeeded | isDrawn))
            return -1;
        return routes.Tables.Empty.Draw(ref random);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddAround(ref T ids, ref int count, in RouteStore<T, TRules> routes, int route, int slot)
    {
        int reach = header[Setting.Reach];
        int lastOfRoute = (routes[route].Slots + Regrowth - 1) >> Lanes.Shift;
        int own = Branchless.Min(slot >> Lanes.Shift, lastOfRoute);
        int last = Branchless.Min(own + reach, lastOfRoute);
        for (int number = Branchless.Positive(own - reach); number <= last; number++)
            AddIfNew(ref ids, ref count, Pieces.Id(route, number));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Show(T ids, int count, ref RouteStore<T, TRules> routes)
    {
        int open = (1 << Branchless.Min(count, Lanes.Count)) - 1;
        routes.Show(ref Pieces, T.Max(ids, 0), open);
    }
}
