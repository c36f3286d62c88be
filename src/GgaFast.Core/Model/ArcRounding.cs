namespace GgaFast;

/// <summary>A rounding of Euclidean arcs to multiples of <c>1 / Steps</c>. Zero steps leave arcs exact.</summary>
/// <param name="Steps">How many steps make one unit.</param>
/// <param name="Bias">Added before truncating: <see cref="Down"/>, <see cref="Nearest"/> or <see cref="Up"/>.</param>
internal readonly record struct ArcRounding(int Steps, double Bias)
{
    public const double Down = 0;
    public const double Nearest = 0.5;
    public const double Up = 1 - 1e-9;

    public string Name
    {
        get
        {
            foreach (Rounding rounding in Enum.GetValues<Rounding>())
            {
                if (Of(rounding) == this)
                    return NameOf(rounding);
            }

            string direction = Bias switch
            {
                Down => "down",
                Up => "up",
                _ => "nearest",
            };
            return $"{direction} to 1/{NumberText.Of(Steps)}";
        }
    }

    public static ArcRounding? Named(string name) =>
        Enum.GetValues<Rounding>()
            .Where(rounding => NameOf(rounding) == name)
            .Select(Of)
            .Cast<ArcRounding?>()
            .FirstOrDefault();

    public static ArcRounding Of(Rounding rounding) =>
        rounding switch
        {
            Rounding.Exact => default,
            Rounding.Dimacs => new(10, Down),
            Rounding.Round => new(1, Nearest),
            Rounding.Thousandth => new(1000, Nearest),
            _ => throw new ArgumentOutOfRangeException(nameof(rounding)),
        };

    public double Apply(double length) => Steps == 0 ? length : Math.Floor((length * Steps) + Bias) / Steps;

    private static string NameOf(Rounding rounding) => rounding.ToString().ToLowerInvariant();
}
