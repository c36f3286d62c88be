using GgaFast.Parameters;

namespace GgaFast.Evolution;

/// <summary>
/// Ends a run that has stopped gaining: after the seconds that the user allows, or, with no limit given, after as many steps as the
/// size of the problem could still repay.
/// </summary>
internal sealed class Patience(Search search)
{
    private readonly double patientSteps =
        search.Problem.Tuning[RunParameters.PatientSteps]
        + (search.Problem.Tuning[RunParameters.PatientStepsPerCube] * Cube(search.Problem.Stops));

    private double secondsAtGain;
    private long stepsAtGain;

    public bool HasRunOut { get; private set; }

    public void Note(bool gained)
    {
        if (gained || !search.Local.AreSettled)
        {
            secondsAtGain = search.Budget.Elapsed;
            stepsAtGain = search.Statistics.Moves;
        }

        bool isOutOfTime = search.Budget.Elapsed - secondsAtGain >= search.Options.Patience?.TotalSeconds;
        bool isOutOfSteps = search.Statistics.Moves - stepsAtGain > patientSteps;
        bool hasOptimum = search.Local.Evolving[0].Operators.HasOptimum;
        bool mayEndEarly = search.Setup.EndsEarly || search.Options.Patience is not null;
        HasRunOut = isOutOfTime || (search.Setup.EndsEarly && isOutOfSteps) || (mayEndEarly && hasOptimum);
    }

    private static double Cube(double number) => number * number * number;
}
