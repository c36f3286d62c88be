using GgaFast.Parameters;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>When islands exchange their individuals.</summary>
internal sealed class ExchangePolicy(Search search)
{
    private readonly Budget budget = search.Budget;
    private readonly double mostShareOfTime = search.Problem.Tuning[RunParameters.ExchangeTimeShare];
    private readonly Exchange exchange = new(
        search.Transport,
        search.Codec,
        search.Options.Exchange,
        synchronous: search.Budget.IsWorkBudget
    );

    private bool TakesTooLong =>
        search.Statistics.Seconds(Phase.Exchange) >= mostShareOfTime * search.Statistics.Seconds(Phase.Mutation);

    /// <summary>Runs a round, and returns the signals that hold for this process. Under a clock, each process decides for itself.</summary>
    public Signals Run(Signals own)
    {
        if (search.IslandCount == 1)
            return own;
        bool skips = !budget.IsWorkBudget && search.Algorithm.MaySkipExchange && TakesTooLong;
        bool isEnding = own.HasFlag(Signals.Stop);
        bool sendIndividuals = search.Algorithm.ExchangesAt(budget.Generation, budget.Progress) && !skips && !isEnding;
        Signals told = budget.IsWorkBudget ? own : Signals.None;
        return own | exchange.Run(search.Local.Islands, budget.Generation, sendIndividuals, told);
    }
}
