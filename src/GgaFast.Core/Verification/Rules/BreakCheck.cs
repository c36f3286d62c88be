using GgaFast.Verification.Scheduling;

namespace GgaFast.Verification.Rules;

/// <summary>Each break must start within one of its windows, and with no more on board than it allows.</summary>
internal sealed class BreakCheck(Func<double, string> clock) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        foreach (Pause pause in route.Pauses.Where(pause => double.IsFinite(pause.Start)))
        {
            if (pause.Break is not { } rest)
                continue;
            double due = rest.AllWindows[^1].End;
            if (Exceeds(pause.Start, due))
                yield return new(
                    ViolationKind.MissedBreak,
                    null,
                    pause.Start - due,
                    $"cannot start break {rest.Id} before {clock(pause.Start)}, and must by {clock(due)}"
                );
            if (Walk.IsTooLaden(rest, pause.Load))
                yield return new(
                    ViolationKind.MissedBreak,
                    null,
                    1,
                    $"has too much on board for break {rest.Id} wherever it could take it"
                );
        }
    }
}
