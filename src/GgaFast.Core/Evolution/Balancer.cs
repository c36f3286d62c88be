using GgaFast.Encoded;
using GgaFast.Operators;
using GgaFast.Operators.Start;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Evolution;

/// <summary>
/// Balances a problem's routes. A spread ties all routes together, but a task sees only a few. So the search prices each route by a band,
/// and every so many steps this shows the leading plan to the incumbent, and moves the bands.
/// </summary>
internal sealed class Balancer(Search search) : IStateful
{
    /// <summary>Timing earned breaks is slow, so the verifier is then asked less often.</summary>
    private const int SlowerWithEarnedBreaks = 8;

    private readonly BandControl[] controls =
    [
        .. search.Problem.Model.Balances.Select(each => new BandControl(each, search.Problem.Tuning)),
    ];

    private readonly long stepsOfRound =
        (long)search.Problem.Tuning[BalanceParameters.StepsPerCustomer]
        * search.Problem.Stops
        * (search.Problem.Model.VehicleTypes.Any(type => type.EarnsBreaks) ? SlowerWithEarnedBreaks : 1);

    private long stepsToRound;
    private long rounds;

    /// <summary>The search is still making room for customers, and the bands have no price until it has.</summary>
    private bool isPacking;

    /// <summary>A plan that is cooled for most of the run has lost its chance detours well before the end.</summary>
    private bool IsNearlyCool => search.Budget.Progress >= 0.8 * search.Problem.Tuning[BalanceParameters.AnnealingEnd];

    /// <summary>Comes once there is a first plan, and before any band has a price. A run that resumes has been here before.</summary>
    public void Start()
    {
        if (rounds > 0)
            return;
        if (ExactStart.Applies(search.Problem))
            search.Incumbent.NeverDoWorseThan(ExactBalance.Build(search.Problem));
        Tend(steps: 0);
    }

    /// <summary>Comes after each generation, with the steps that an island planned in it.</summary>
    public void Tend(double steps)
    {
        stepsToRound -= (long)steps;
        if (stepsToRound > 0)
            return;

        stepsToRound = stepsOfRound;
        bool isSettled = search.Local.AreSettled;
        PlanReport leading = search.Incumbent.Weigh(search.Local.Leading.BestPlan, mayKeep: isSettled || IsNearlyCool);
        RandomStream random = new RandomStream((ulong)search.Options.Seed).Fork(-1).Fork(++rounds);
        bool jumps = isSettled && rounds % search.Problem.Tuning[BalanceParameters.JumpPeriod] == 0;
        int moreRoutes = random.Below(3) - 1;
        double cost = CostOfRoutes(leading);
        isPacking = !isSettled && search.Local.Leading.BestScore.Missing > 0;
        foreach (var (control, spread) in controls.Zip(leading.Spreads))
        {
            control.Follow(spread, cost, isSettled);
            if (jumps)
                control.Jump(spread, moreRoutes, ref random);
        }

        MoveBands();
    }

    /// <summary>Shows the last plan to the incumbent, unless the run was cut short, and may yet be resumed as if it had not been.</summary>
    public void Finish()
    {
        if (search.Budget.Progress >= 1)
            search.Incumbent.Weigh(search.Local.Leading.BestPlan, mayKeep: true);
    }

    /// <summary>The best plan so far need not lead under the present bands, so it is saved here.</summary>
    public void Save(SavedState state)
    {
        state.PutWhole("balance.steps-to-round", stepsToRound);
        state.PutWhole("balance.rounds", rounds);
        state.PutFlag("balance.is-packing", isPacking);
        Array.ForEach(controls, control => control.Save(state));
        Route[] kept = [.. search.Incumbent.WorthSaving?.Routes ?? []];
        state.PutList("balance.kept.types", Array.ConvertAll(kept, route => route.VehicleType));
        state.PutList("balance.kept.lengths", Array.ConvertAll(kept, route => route.Calls.Count()));
        state.PutList("balance.kept.calls", [.. kept.SelectMany(route => route.Calls)]);
    }

    public void Restore(SavedState state)
    {
        stepsToRound = state.Whole("balance.steps-to-round");
        rounds = state.Whole("balance.rounds");
        isPacking = state.Flag("balance.is-packing");
        Array.ForEach(controls, control => control.Restore(state));
        MoveBands();

        List<Route> kept = [];
        int[] calls = state.List("balance.kept.calls");
        int first = 0;
        foreach (var (type, length) in state.List("balance.kept.types").Zip(state.List("balance.kept.lengths")))
        {
            kept.Add(Route.OfCalls(calls.Skip(first).Take(length), type));
            first += length;
        }

        if (kept.Count > 0)
            search.Incumbent.NeverDoWorseThan(new(kept));
    }

    /// <summary>Where the user's routes cost nothing, the search's own still cost a little.</summary>
    private double CostOfRoutes(PlanReport report)
    {
        double cost = report.Routes.Sum(route => route.Cost);
        return cost > 0 ? cost : search.Problem.Scales.DearestArc * report.Vehicles;
    }

    private void MoveBands()
    {
        foreach (BandControl control in controls)
            search.Problem.Bands.Move(control.Measure, isPacking ? Band.Free : control.Band);
        foreach (Island island in search.Local.Islands)
            island.Rescore();
    }
}
