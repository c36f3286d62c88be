namespace GgaFast;

/// <summary>
/// Functions whose last bit is the same on every system, which the C library's is not. They use only the four operations and square
/// roots. The search rounds their results to integers, and a work budget must give the same plan everywhere.
/// </summary>
internal static class PortableMath
{
    /// <summary>Of the arcsine's Taylor series, from the third power on. Up to 1/2, further terms change nothing.</summary>
    private static readonly double[] AsinCoefficients = [.. AsinSeries().Take(28)];

    /// <summary>For a sine from 0 to 1.</summary>
    public static double Asin(double sine)
    {
        if (sine > 0.5)
            return (Math.PI / 2) - (2 * Asin(Math.Sqrt((1 - sine) / 2)));

        double square = sine * sine;
        double power = sine;
        double rest = 0;
        foreach (double coefficient in AsinCoefficients)
        {
            power *= square;
            double before = rest;
            rest += coefficient * power;
            if (sine + rest == sine + before)
                break;
        }

        return sine + rest;
    }

    /// <summary>For a positive number. Each squaring of its mantissa gives one more bit.</summary>
    public static double Log2(double number)
    {
        int exponent = Math.ILogB(number);
        double mantissa = Math.ScaleB(number, -exponent);
        double logarithm = exponent;
        for (double bit = 0.5; bit > 1e-16; bit /= 2)
        {
            mantissa *= mantissa;
            if (mantissa < 2)
                continue;
            mantissa /= 2;
            logarithm += bit;
        }

        return logarithm;
    }

    /// <summary>The least power of ten that is not below a positive number.</summary>
    public static double PowerOfTenFrom(double number)
    {
        double power = 1;
        while (power < number)
            power *= 10;
        double divisor = 1;
        while (1 / (10 * divisor) >= number)
            divisor *= 10;
        return power / divisor;
    }

    private static IEnumerable<double> AsinSeries()
    {
        double product = 1;
        for (double odd = 1; ; odd += 2)
        {
            product *= odd / (odd + 1);
            yield return product / (odd + 2);
        }
    }
}
