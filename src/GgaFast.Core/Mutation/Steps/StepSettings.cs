using GgaFast.Kernels.Simd;
using GgaFast.Parameters;
using GgaFast.Routing;

namespace GgaFast.Mutation.Steps;

/// <summary>The tuned settings of a problem's steps, on short routes or on long ones.</summary>
internal sealed class StepSettings
{
    private readonly Dictionary<Setting, int> values;
    private readonly int[] orders;

    /// <summary>The strings of a ruin in route minimisation.</summary>
    private readonly (int Fewest, int Most) stringsToPack;

    /// <summary>The far pieces of a step in route minimisation.</summary>
    private readonly int farPiecesToPack;

    public StepSettings(SearchProblem problem, bool longRoutes)
    {
        Tuning tuning = problem.Tuning;
        int Of(ByRouteLength pair) => tuning[longRoutes ? pair.Long : pair.Short];
        int blinks = tuning[StepParameters.BlinkPermille];
        bool isPaidDay =
            !problem.Rules.PricesSuffice && Array.Exists(problem.Fleet.Kinds, kind => kind.CostPerDuration > 0);
        values = new()
        {
            [Setting.FewestStrings] = Of(StepParameters.FewestStrings),
            [Setting.MostStrings] = Math.Max(Of(StepParameters.FewestStrings), Of(StepParameters.MostStrings)),
            [Setting.LongestString] = Of(StepParameters.LongestString),
            [Setting.SplitPercent] = Of(StepParameters.SplitPercent),
            [Setting.LongestSpared] = tuning[StepParameters.LongestSpared],
            [Setting.EndsPercent] = Of(StepParameters.EndsPercent),
            [Setting.SkipPercent] = Of(StepParameters.SkipPercent),
            [Setting.RepairPercent] = tuning[StepParameters.RepairPercent],
            [Setting.MissingPercent] = tuning[StepParameters.MissingPercent],
            [Setting.MostRecalled] = tuning[StepParameters.MostRecalled],
            [Setting.DropReloadPercent] = tuning[TrialParameters.DropReloadPercent],
            [Setting.MoveReloadPercent] = tuning[TrialParameters.MoveReloadPercent],
            [Setting.AddReloadPercent] = tuning[TrialParameters.AddReloadPercent],
            [Setting.MostTrials] = tuning[TrialParameters.MostTrials],
            [Setting.MostPairTrials] = tuning[TrialParameters.MostPairTrials],
            [Setting.NearPieces] = Of(StepParameters.NearPieces),
            [Setting.FarPieces] = Of(StepParameters.FarPieces),
            [Setting.Reach] = tuning[StepParameters.Reach],
            [Setting.SparePercent] = Of(StepParameters.SparePercent),
            [Setting.TailPercent] = Of(StepParameters.TailPercent),
            [Setting.TurnPercent] = problem.IsReversible ? tuning[StepParameters.TurnPercent] : 0,
            [Setting.TradePercent] = problem.Kinds > 1 ? tuning[StepParameters.TradePercent] : 0,
            [Setting.Reserve] = Of(StepParameters.Reserve),
            [Setting.WageReservePercent] = tuning[StepParameters.WageReservePercent],
            [Setting.BlinkRange] = blinks == 0 ? 0 : 1 + (1000 / blinks),
            [Setting.AtLossPercent] = tuning[StepParameters.AtLossPercent],
            [Setting.Toll] = GainsFromMoreRoutes(problem) ? 0 : Of(StepParameters.Toll),
            [Setting.PenaltyRise] = tuning[StepParameters.PenaltyRise],
            [Setting.PenaltyFall] = tuning[
                isPaidDay && longRoutes ? TrialParameters.PenaltyFallInPaidDays : StepParameters.PenaltyFall
            ],
        };
        orders = Tickets(Array.ConvertAll(Urgencies.Weights, Of));
        farPiecesToPack = Of(StepParameters.FarPiecesToPack);
        int growth = problem.FewestVehiclesFirst ? Of(StepParameters.FleetGrowth) : 0;
        stringsToPack = (values[Setting.FewestStrings], values[Setting.MostStrings] + growth);
        if (problem.HasPairs)
            stringsToPack = (1, tuning[TrialParameters.MostStringsToPackPairs]);
    }

    public InsertionOrder Order(int ticket) => (InsertionOrder)orders[ticket];

    public void Write(StepHeader header, Ints orderTable, TaskMode mode)
    {
        foreach (var (setting, value) in values)
            header.Write<PlainLanes>(setting, value);
        for (int ticket = 0; ticket < orders.Length; ticket++)
            orderTable[ticket] = orders[ticket];

        if (mode != TaskMode.Anneal)
            header.Write<PlainLanes>(Setting.Toll, 0);
        if (mode == TaskMode.MinimiseRoutes)
        {
            header.Write<PlainLanes>(Setting.FewestStrings, stringsToPack.Fewest);
            header.Write<PlainLanes>(Setting.MostStrings, stringsToPack.Most);
            header.Write<PlainLanes>(Setting.FarPieces, farPiecesToPack);
        }
    }

    /// <summary>
    /// A vehicle that costs nothing can drive a trip at a better time, or around a jam, and a toll would keep it at home.
    /// </summary>
    private static bool GainsFromMoreRoutes(SearchProblem problem) =>
        (problem.HasReloads || problem.Model.HasTraffic)
        && !problem.FewestVehiclesFirst
        && Array.TrueForAll(problem.Fleet.Kinds, kind => kind.FixedCost == 0);

    /// <summary>Each order gets its share of the tickets. If all weights are zero, the order is random.</summary>
    private static int[] Tickets(int[] weights)
    {
        var tickets = new int[StepTables.OrderTickets];
        int total = weights.Sum();
        for (int ticket = 0; ticket < tickets.Length && total > 0; ticket++)
        {
            int point = ((2 * ticket) + 1) * total / (2 * tickets.Length);
            for (; point >= weights[tickets[ticket]]; tickets[ticket]++)
                point -= weights[tickets[ticket]];
        }

        return tickets;
    }
}
