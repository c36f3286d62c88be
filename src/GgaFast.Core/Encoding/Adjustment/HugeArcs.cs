using System.Runtime.CompilerServices;

namespace GgaFast.Encoded.Adjustment;

/// <summary>
/// People mark a missing road with a number such as 2147483647. A scale that had room for it would have none for the real
/// arcs, so this finds where the real ones end.
/// </summary>
internal static class HugeArcs
{
    /// <summary>A value is suspect from 2^5 times what nine in ten of those below it keep under.</summary>
    private const int GapOctaves = 5;

    /// <summary>While the longest arc is within this many usual ones, times the locations, the scale has room for it.</summary>
    private const double Harmless = 4096;

    private const int Octaves = 128;
    private const int OctaveOfOne = 64;

    /// <summary>The longest of the usual arcs; null if no arc is huge.</summary>
    public static double? LongestUsual(double[] matrix, int locations)
    {
        (long[] counts, double[] largest) = Histogram(matrix);
        int[] occupied = [.. Enumerable.Range(0, Octaves).Where(octave => counts[octave] > 0)];
        foreach (var (octave, next) in occupied.Zip(occupied.Skip(1)))
        {
            double usual = largest[octave];
            bool isGap = next >= NinthDecile(counts, octave) + GapOctaves;
            bool doesHarm = locations * largest[occupied[^1]] > Harmless * usual;
            if (isGap && doesHarm && AreMarks(matrix, locations, usual, largest[next]))
                return usual;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long[] Counts, double[] Largest) Histogram(double[] matrix)
    {
        var counts = new long[Octaves];
        var largest = new double[Octaves];
        foreach (double arc in matrix)
        {
            if (arc == 0 || double.IsInfinity(arc))
                continue;
            int exponent = (int)(BitConverter.DoubleToInt64Bits(arc) >> 52) - 1023;
            int octave = Math.Clamp(exponent + OctaveOfOne, 0, Octaves - 1);
            counts[octave]++;
            if (arc > largest[octave])
                largest[octave] = arc;
        }

        return (counts, largest);
    }

    private static int NinthDecile(long[] counts, int lastOctave)
    {
        double left = 0.9 * counts.Take(lastOctave + 1).Sum();
        int octave = 0;
        for (; left > counts[octave]; octave++)
            left -= counts[octave];
        return octave;
    }

    /// <summary>The values above a gap may also be the real roads, between addresses that each have several stops.</summary>
    private static bool AreMarks(double[] matrix, int locations, double usual, double huge)
    {
        bool isBeyondAnyRoad = usual >= 16 && huge >= 65_536 * usual;
        if (isBeyondAnyRoad || (huge >= 9999 && HasOneOrTwoValuesAbove(matrix, usual)))
            return true;
        return LargestLinkedGroup(matrix, locations, usual) >= 0.98 * locations;
    }

    private static bool HasOneOrTwoValuesAbove(double[] matrix, double usual) =>
        !matrix.Where(arc => arc > usual && double.IsFinite(arc)).Distinct().Skip(2).Any();

    private static int LargestLinkedGroup(double[] matrix, int locations, double usual)
    {
        List<int> unlinked = [.. Enumerable.Range(0, locations)];
        int largest = 0;
        while (unlinked.Count > largest)
        {
            List<int> group = [unlinked[^1]];
            unlinked.RemoveAt(unlinked.Count - 1);
            for (int reached = 0; reached < group.Count; reached++)
            {
                int row = group[reached] * locations;
                bool IsLinked(int other) => matrix[row + other] <= usual;
                group.AddRange(unlinked.Where(IsLinked));
                unlinked.RemoveAll(IsLinked);
            }

            largest = Math.Max(largest, group.Count);
        }

        return largest;
    }
}
