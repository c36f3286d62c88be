using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Profiling;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

internal enum RuinKind
{
    /// <summary>Whole strings around a random customer.</summary>
    Strings,

    /// <summary>The same, but at least one spares its middle.</summary>
    Split,
    Violation,
    Missing,
    End,
}

internal enum TailKind
{
    None,
    Exchange,
    Turn,
    Trade,
    End,
}

/// <summary>
/// Counts what each kind of ruin, order and exchange has tried and earned. Every step counts once under each of the three.
/// </summary>
internal static class StepTally
{
    /// <summary>A row is the steps tried, those accepted, and their gain in 64 bits.</summary>
    public const int Length = RowLength * (FirstExchange + (int)TailKind.End);

    private const int RowLength = 4;
    private const int FirstOrder = (int)RuinKind.End;
    private const int FirstExchange = FirstOrder + (int)InsertionOrder.End;

    /// <summary>The names of the rows.</summary>
    public static string[] Names =>
        field ??= [
            "ruin.strings",
            "ruin.split",
            "ruin.violation",
            "ruin.missing",
            .. Urgencies.Weights.Select(weight => weight.Short.Name),
            "tails.none",
            "tails.exchange",
            "tails.turn",
            "tails.trade",
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add<T>(
        Ints tallies,
        RuinKind ruin,
        InsertionOrder order,
        TailKind exchange,
        int accepted,
        long gain
    )
        where T : struct, ILanes<T>
    {
        AddTo<T>(tallies, (int)ruin, accepted, gain);
        AddTo<T>(tallies, FirstOrder + (int)order, accepted, gain);
        AddTo<T>(tallies, FirstExchange + (int)exchange, accepted, gain);
    }

    /// <summary>The rows as a profile counts them, but without times.</summary>
    public static Tally[] Read(Ints tallies)
    {
        Tally RowAt(int index)
        {
            Ints row = tallies.From(index * RowLength);
            return new(Calls: row[0], Seconds: 0, Tried: row[0], Accepted: row[1], Gain: row.Wide(1));
        }

        return [.. Enumerable.Range(0, Length / RowLength).Select(RowAt)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo<T>(Ints tallies, int index, int accepted, long gain)
        where T : struct, ILanes<T>
    {
        Ints row = tallies.From(index * RowLength);
        T.Write(row, 0, row[0] + 1);
        T.Write(row, 1, row[1] + accepted);
        Lanes.WriteWide<T>(row, 1, row.Wide(1) + gain);
    }
}
