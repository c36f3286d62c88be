using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

/// <summary>Where the state that a task will return is.</summary>
internal enum ResultPlace
{
    Nowhere,
    CurrentState,
    ResultPlane,
}

/// <summary>
/// Keeps the state that a task will return. Nothing is copied until the search leaves it for one that is not worth returning.
/// </summary>
internal struct Keeper<T>
    where T : struct, ILanes<T>
{
    private StepHeader header;
    private Ints copy;
    private int customers;
    private ResultPlace place;
    private long cost;
    private long missing;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(ref TaskLayout layout, in StepTables tables)
    {
        header = new(layout.Memory);
        copy = tables.Result;
        customers = layout[TaskShape.Customers];
        place = (ResultPlace)header[Setting.Result];
        cost = header[WideSetting.ResultCost];
        missing = header[WideSetting.ResultMissing];
    }

    /// <summary>Comes before a state is committed, while the places are still those of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Meet(in Totals next, Ints places)
    {
        if (IsWorthReturning(next))
        {
            place = ResultPlace.CurrentState;
            cost = next.Cost;
            missing = next.Missing;
        }
        else
        {
            Secure(places);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Suspend(Ints places)
    {
        Secure(places);
        header.Write<T>(Setting.Result, (int)place);
        header.Write<T>(WideSetting.ResultCost, cost);
        header.Write<T>(WideSetting.ResultMissing, missing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsWorthReturning(in Totals totals)
    {
        if (!totals.Feasible || (!header.Is(Setting.IsStrict) && totals.Missing != 0))
            return false;
        if (header.Mode != TaskMode.Improve || place == ResultPlace.Nowhere)
            return true;
        return totals.Missing < missing || (totals.Missing == missing && totals.Cost <= cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Secure(Ints places)
    {
        if (place != ResultPlace.CurrentState)
            return;
        for (int first = 0; first < customers; first += Lanes.Count)
            T.Store(copy, first, T.Load(places, first));
        place = ResultPlace.ResultPlane;
    }
}
