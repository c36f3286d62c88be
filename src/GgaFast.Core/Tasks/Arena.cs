using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Tasks;

/// <summary>
/// A task's memory is one array of integers, its arena: this header, then planes of one value for each node. The first nodes
/// are the task's customers. One depot node follows for each route, and last comes the node whose ring holds the unserved.
/// A wide entry takes two integers.
/// </summary>
internal static class Header
{
    public const int Customers = 0;
    public const int Slots = 1;
    public const int Stride = 2;
    public const int Dimensions = 3;
    public const int NodePlanes = 4;
    public const int StatePlanes = 5;
    public const int SkillPlanes = 6;
    public const int SharesMatrix = 7;
    public const int IsMetric = 8;
    public const int DetourShift = 9;
    public const int LargestDemand = 10;
    public const int Mode = 11;
    public const int Strict = 12;
    public const int Fills = 13;
    public const int Steps = 14;
    public const int FocusCount = 15;
    public const int LongestString = 16;
    public const int Cooling = 17;
    public const int DetourSlackWide = 18;
    public const int RandomKeyWide = 20;
    public const int LongRoutes = 22;
    public const int MixedFleet = 23;
    public const int Removed = 24;

    // What follows changes as the task runs, and lets a device suspend it between two launches.
    public const int Keeping = 26;
    public const int Finished = 27;
    public const int TemperatureWide = 28;
    public const int OverloadPenaltyWide = 30;
    public const int WarpPenaltyWide = 32;
    public const int KeptCostWide = 34;
    public const int KeptMissingWide = 36;
    public const int TotalsWide = 38;
    public const int SweepPosition = 46;
    public const int SweepSwaps = 47;
    public const int Step = 48;
    public const int Accepted = 49;

    public const int Length = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Wide<TInts>(this TInts ints, int index)
        where TInts : struct, IInts<TInts> => ((long)ints[index + 1] << 32) | ((long)ints[index] & 0xFFFFFFFF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetWide<TInts>(this TInts ints, int index, long value)
        where TInts : struct, IInts<TInts>
    {
        ints[index] = (int)value;
        ints[index + 1] = (int)(value >> 32);
    }
}

/// <summary>The planes of an arena, in order. Extra demands and skills follow them, then the state, then the state's shadow.</summary>
internal static class Plane
{
    /// <summary>The links of the state that the task returns.</summary>
    public const int Kept = 0;
    public const int Weight = 1;

    /// <summary>The node's number in the search tables.</summary>
    public const int Node = 2;
    public const int Ready = 3;
    public const int Due = 4;
    public const int Service = 5;
    public const int PriceWide = 6;
    public const int NearestDistance = 8;
    public const int NearestTime = 9;
    public const int Focus = 10;
    public const int Hand = 11;
    public const int HandKey = 12;
    public const int Cuts = 13;
    public const int DistanceRate = 14;
    public const int TimeRate = 15;
    public const int MaxDuration = 16;
    public const int MaxDistance = 17;

    /// <summary>Not planes but lists, one after another, each ended by -1 if it is not full.</summary>
    public const int Neighbours = 18;
    public const int Demand = Neighbours + Tables.Neighbours.Most;

    // The state has node planes, of which a plain problem needs the first few, then route planes, read at depot nodes.
    public const int PlainNodePlanes = 7;
    public const int RichNodePlanes = 11;
    public const int PlainRoutePlanes = 2;
    public const int RichRoutePlanes = 7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TInts At<TInts>(this TInts arena, int plane)
        where TInts : struct, IInts<TInts> => arena.From(Header.Length + (plane * arena[Header.Stride]));
}

/// <summary>Selects at compile time whether the rarer rules exist, so that a plain problem does not pay for them.</summary>
internal interface IRules
{
    bool Rich { get; }
}

internal readonly struct PlainRules : IRules
{
    public bool Rich => false;
}

internal readonly struct RichRules : IRules
{
    public bool Rich => true;
}
