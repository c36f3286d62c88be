namespace GgaFast.Evolution;

/// <summary>
/// Ends a run that has stopped gaining: after the seconds that the user allows, or, with no limit given, after as many steps as the
/// size of the problem could still repay.
/// </summary>
internal sealed class Patience(Search search)
{
    private const double FewestSteps = 20_000;

    /// <summary>With this factor on the cube of the stops, those of 150 and more get their whole time.</summary>
    private const double StepsPerCube = 2;

    private double secondsAtGain;
    private long stepsAtGain;

    public bool HasRunOut { get; private set; }

    public void Note(bool gained)
    {
        if (gained || !Array.TrueForAll(search.Local.Evolving, island => island.Operators.IsSettled))
        {
            secondsAtGain = search.Budget.Elapsed;
            stepsAtGain = search.Statistics.Moves;
        }

        bool isOutOfTime = search.Budget.Elapsed - secondsAtGain >= search.Options.Patience?.TotalSeconds;
        bool isOutOfSteps =
            search.Statistics.Moves - stepsAtGain > FewestSteps + (StepsPerCube * Math.Pow(search.Problem.Stops, 3));
        bool hasOptimum = search.Local.Evolving[0].Operators.HasOptimum;
        bool mayEndEarly = search.Settings.EndsEarly || search.Options.Patience is not null;
        HasRunOut = isOutOfTime || (search.Settings.EndsEarly && isOutOfSteps) || (mayEndEarly && hasOptimum);
    }
}
