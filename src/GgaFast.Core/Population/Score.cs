namespace GgaFast.Population;

/// <summary>How good a plan is; less is better, field by field.</summary>
/// <param name="Missing">The weight of the required customers left out.</param>
/// <param name="Vehicles">The number of routes if the objective counts them, else zero.</param>
/// <param name="Cost">Routes and forgone prizes, in integer steps.</param>
internal readonly record struct Score(long Missing, int Vehicles, long Cost) : IComparable<Score>
{
    /// <summary>The score of a place in the population that holds no plan yet.</summary>
    public static Score None => new(long.MaxValue, 0, 0);

    public static bool operator <(Score left, Score right) => left.CompareTo(right) < 0;

    public static bool operator >(Score left, Score right) => left.CompareTo(right) > 0;

    public static bool operator <=(Score left, Score right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Score left, Score right) => left.CompareTo(right) >= 0;

    public static Score operator +(Score left, Score right) =>
        new(left.Missing + right.Missing, left.Vehicles + right.Vehicles, left.Cost + right.Cost);

    public static Score operator -(Score left, Score right) =>
        new(left.Missing - right.Missing, left.Vehicles - right.Vehicles, left.Cost - right.Cost);

    public int CompareTo(Score other)
    {
        if (Missing != other.Missing)
            return Missing.CompareTo(other.Missing);
        if (Vehicles != other.Vehicles)
            return Vehicles.CompareTo(other.Vehicles);
        return Cost.CompareTo(other.Cost);
    }
}
