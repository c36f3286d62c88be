namespace GgaFast.Mutation;

/// <summary>Temperatures. Only square roots and products are used, because those are the same to the last bit on every machine.</summary>
internal static class Annealing
{
    /// <summary>Temperature and penalties change once in this many steps.</summary>
    public const int Period = 16;

    public const int TemperatureShift = 4;
    public const int CoolingShift = 20;

    /// <summary>The point at <paramref name="fraction"/> of the way from one value to another, on a logarithmic scale.</summary>
    public static double Between(double first, double last, double fraction)
    {
        if (fraction >= 1)
            return last;
        double root = last / first;
        for (int bit = 0; bit < 30; bit++)
        {
            root = Math.Sqrt(root);
            fraction *= 2;
            if (fraction >= 1)
            {
                first *= root;
                fraction -= 1;
            }
        }

        return first;
    }

    public static long Fixed(double temperature) => (long)Math.Min(temperature * (1 << TemperatureShift), 1L << 42);

    /// <summary>The factor for each period that takes the first temperature to the last.</summary>
    public static int Cooling(double first, double last, int steps)
    {
        bool cools = first > last && last > 0;
        double factor = cools ? Between(1, last / first, (double)Period / Math.Max(1, steps)) : 1;
        return (int)(factor * (1 << CoolingShift));
    }
}
