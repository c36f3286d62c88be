namespace GgaFast.Verification.Scheduling;

/// <summary>A time or a length of time in a schedule, with how it would move if the route left later.</summary>
/// <param name="At">Its value.</param>
/// <param name="Slope">What it gains for each unit of time by which the route leaves later.</param>
internal readonly record struct Moment(double At, double Slope)
{
    public static implicit operator Moment(double at) => new(at, 0);

    public static Moment operator +(Moment left, Moment right) => new(left.At + right.At, left.Slope + right.Slope);

    public static Moment operator -(Moment left, Moment right) => new(left.At - right.At, left.Slope - right.Slope);

    public static Moment operator *(Moment moment, double factor) => new(moment.At * factor, moment.Slope * factor);

    public static Moment operator /(Moment moment, double divisor) => new(moment.At / divisor, moment.Slope / divisor);
}

/// <summary>
/// Compares the moments of one walk along a route, and notes how much later the route could leave before any answer would change. Up to
/// there, every time of the schedule is a straight line of the departure.
/// </summary>
internal sealed class Comparisons
{
    public double HoldFor { get; private set; } = double.PositiveInfinity;

    /// <summary>By more than the <see cref="Tolerance"/>.</summary>
    public bool Exceeds(Moment value, Moment limit)
    {
        Watch(value, limit);
        return Tolerance.Exceeds(value.At, limit.At);
    }

    public bool IsAfter(Moment left, Moment right)
    {
        Watch(left, right);
        return left.At > right.At;
    }

    public Moment Later(Moment left, Moment right) => IsAfter(left, right) ? left : right;

    public Moment Earlier(Moment left, Moment right) => IsAfter(left, right) ? right : left;

    /// <summary>Two moments that meet now are watched until they are clearly apart.</summary>
    private void Watch(Moment left, Moment right)
    {
        const double Level = 1e-9;
        Moment gap = left - right;
        if (Math.Abs(gap.Slope) < Level || !double.IsFinite(gap.At))
            return;

        double tolerance = Tolerance.At(Math.Abs(right.At));
        double untilMeeting = -gap.At / gap.Slope;
        if (Math.Abs(gap.At) <= tolerance)
            HoldFor = Math.Min(HoldFor, untilMeeting + (2 * tolerance / Math.Abs(gap.Slope)));
        else if (untilMeeting > 0)
            HoldFor = Math.Min(HoldFor, untilMeeting);
    }
}
