namespace GgaFast;

/// <summary>
/// Matrices of the travel times of departures at several times. Between two of them, an arc's time lies on a straight line.
/// </summary>
internal sealed class TimedDurations
{
    /// <summary>Takes over the matrices, and lengthens each entry with which a later departure would arrive earlier.</summary>
    public TimedDurations(double[] times, double[][] matrices)
    {
        Times = times;
        Matrices = matrices;
        for (int entry = 0; entry < matrices[0].Length; entry++)
            Mend(entry);
    }

    /// <summary>They rise.</summary>
    public double[] Times { get; }

    public double[][] Matrices { get; }

    /// <summary>How many entries were lengthened.</summary>
    public int Mended { get; private set; }

    /// <summary>Each arc's least time over the day.</summary>
    public double[] Least()
    {
        double[] least = [.. Matrices[0]];
        foreach (double[] matrix in Matrices)
        {
            for (int entry = 0; entry < least.Length; entry++)
                least[entry] = Math.Min(least[entry], matrix[entry]);
        }

        return least;
    }

    /// <summary>An arc that is closed at one of the times is closed all day.</summary>
    private void Mend(int entry)
    {
        bool isClosed = false;
        foreach (double[] matrix in Matrices)
            isClosed |= double.IsInfinity(matrix[entry]);

        for (int index = 0; index < Matrices.Length; index++)
        {
            double ofEarlierArrival = index == 0 ? 0 : Times[index - 1] + Matrices[index - 1][entry] - Times[index];
            double least = isClosed ? double.PositiveInfinity : ofEarlierArrival;
            if (Matrices[index][entry] >= least)
                continue;
            Matrices[index][entry] = least;
            Mended++;
        }
    }
}

/// <summary>Each arc has a class of road, and each class its own traffic (Ichoua, Gendreau and Potvin 2003).</summary>
/// <param name="OfArc">By origin, and then by target.</param>
/// <param name="Traffic">By class.</param>
internal sealed record RoadClasses(byte[] OfArc, SpeedChange[][] Traffic);
