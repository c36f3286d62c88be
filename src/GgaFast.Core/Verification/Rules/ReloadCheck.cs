namespace GgaFast.Verification.Rules;

/// <summary>
/// A route may reload only if its vehicle has a place for that, and no more often than
/// <see cref="VehicleType.MaxReloads"/>.
/// </summary>
internal sealed class ReloadCheck : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        bool IsLastUnloading(Pause pause) => type.EndsEmpty && pause.VisitsBefore == route.Visits.Count;

        int reloads = route.Pauses.Count(pause => pause.Break is null && !IsLastUnloading(pause));
        int limit = type.ReloadAt is null ? 0 : type.MaxReloads ?? int.MaxValue;
        if (reloads > limit)
            yield return new(
                ViolationKind.TooManyReloads,
                null,
                reloads - limit,
                $"has reloads: {Over(reloads, limit)}"
            );
    }
}
