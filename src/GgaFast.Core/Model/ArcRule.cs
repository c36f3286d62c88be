namespace GgaFast;

/// <summary>A rounding of Euclidean arcs to multiples of <c>1 / Steps</c>. Zero steps leave arcs exact.</summary>
/// <param name="Steps">How many steps make one unit.</param>
/// <param name="Bias">Added before truncating: 0 rounds down, one half to the nearest, and just under 1 up.</param>
internal readonly record struct ArcRule(int Steps, double Bias)
{
    public const double Up = 1 - 1e-9;

    public static string[] Names => ["exact", "dimacs", "round", "thousandth"];

    public string Name
    {
        get
        {
            ArcRule rule = this;
            return Array.Find(Names, name => Named(name) == rule) ?? $"{(Bias == 0 ? "down" : Bias == Up ? "up" : "nearest")} to 1/{Figure.Of(Steps)}";
        }
    }

    public static ArcRule? Named(string name) => name switch
    {
        "exact" => Of(Rounding.Exact),
        "dimacs" => Of(Rounding.Dimacs),
        "round" => Of(Rounding.Round),
        "thousandth" => new(1000, 0.5),
        _ => null,
    };

    public static ArcRule Of(Rounding rounding) => rounding switch
    {
        Rounding.Exact => default,
        Rounding.Dimacs => new(10, 0),
        Rounding.Round => new(1, 0.5),
        _ => throw new ArgumentOutOfRangeException(nameof(rounding)),
    };

    public double Apply(double length) => Steps == 0 ? length : Math.Floor((length * Steps) + Bias) / Steps;
}
