using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Verification;
using GgaFast.Verification.Scheduling;

namespace GgaFast.Evolution;

/// <summary>
/// The fairest plan of a problem that is small enough for an <see cref="ExactStart"/>. It tries every way to share the customers out,
/// with each route in its cheapest order. No band leads to a plan that is fair only because all its routes are longer, but this finds it.
/// </summary>
internal sealed class ExactBalance
{
    /// <summary>With many kinds of vehicle there are too many ways, and the best of the first so many is taken.</summary>
    private const int MostTries = 300_000;

    private readonly SearchProblem problem;
    private readonly IReadOnlyList<Balance> balances;
    private readonly Choice[] choices;
    private readonly int[] free;
    private readonly Stack<Choice> taken = [];
    private Choice[] best = [];
    private (long Missing, double Prizes, double Excess, Score Score) bestRank = (long.MaxValue, 0, 0, default);
    private int tries;

    private ExactBalance(SearchProblem problem)
    {
        this.problem = problem;
        balances = problem.Model.Balances;
        free = [.. problem.Fleet.Counts];
        choices =
        [
            .. Enumerable
                .Range(0, problem.Kinds)
                .SelectMany(ChoicesOf)
                .OrderByDescending(choice => choice.Calls.Length),
        ];
    }

    public static Plan Build(SearchProblem problem)
    {
        var search = new ExactBalance(problem);
        search.Share(open: (1 << problem.Stops) - 1, score: default, prizes: 0);
        return PlanOf(problem, search.best.Select(choice => (choice.Kind, choice.Calls)));
    }

    private static Plan PlanOf(SearchProblem problem, IEnumerable<(int Kind, int[] Calls)> routes)
    {
        var plan = new PlanBuilder();
        foreach (var (kind, calls) in routes)
            plan.AddRoute(kind, calls);
        return problem.ToPlan(plan.View);
    }

    private IEnumerable<Choice> ChoicesOf(int kind)
    {
        if (free[kind] == 0)
            yield break;
        foreach (var (set, calls) in ExactStart.BestRoutes(problem, kind).Index())
        {
            if (calls is null)
                continue;
            RouteSchedule schedule = Scheduler.Schedule(problem.Model, PlanOf(problem, [(kind, calls)]).Routes[0]);
            double[] amounts = Array.ConvertAll(Spreads.Of(problem.Model, [schedule]), spread => spread.Most);
            var score = new Score(0, problem.FewestVehiclesFirst ? 1 : 0, problem.RouteCost(kind, calls));
            yield return new(set, kind, calls, score, amounts);
        }
    }

    /// <summary>Gives the first open customer each route in turn, and then none. A further route never improves a rank.</summary>
    private void Share(int open, Score score, double prizes)
    {
        var rank = (score.Missing, prizes, Excess(), score);
        if (rank.CompareTo(bestRank) >= 0 || ++tries > MostTries)
            return;
        if (open == 0)
        {
            best = [.. taken];
            bestRank = rank;
            return;
        }

        int first = int.TrailingZeroCount(open);
        foreach (Choice choice in choices)
        {
            if ((choice.Set & ~open) != 0 || (choice.Set & (1 << first)) == 0 || free[choice.Kind] == 0)
                continue;
            free[choice.Kind]--;
            taken.Push(choice);
            Share(open & ~choice.Set, score + choice.Score, prizes);
            taken.Pop();
            free[choice.Kind]++;
        }

        Score leftOut = problem.Score(new PlanView([], [], [], [first]));
        Share(
            open & ~(1 << first),
            score + leftOut,
            prizes + problem.Bands.PrizeBeforeBalance(problem.CustomerAt(first))
        );
    }

    private double Excess() =>
        balances
            .Select(
                (balance, index) => new RouteSpread(balance, [.. taken.Select(choice => choice.Amounts[index])]).Excess
            )
            .Sum();

    /// <summary>A route that serves a set of customers, with its amount in each balance.</summary>
    private sealed record Choice(int Set, int Kind, int[] Calls, Score Score, double[] Amounts);
}
