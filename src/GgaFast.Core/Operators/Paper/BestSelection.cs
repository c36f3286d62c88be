using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's best-selection: each parent is the best of a few individuals drawn at random, and the first is the best
/// of all.
/// </summary>
internal static class BestSelection
{
    public static void Select(ReadOnlySpan<Score> scores, int tournament, RandomStream random, Span<int> parents)
    {
        parents[0] = random.Below(scores.Length);
        for (int rival = 0; rival < scores.Length; rival++)
            parents[0] = Winner(scores, parents[0], rival);

        for (int place = 1; place < parents.Length; place++)
        {
            parents[place] = random.Below(scores.Length);
            for (int round = 1; round < tournament; round++)
                parents[place] = Winner(scores, parents[place], random.Below(scores.Length));
        }
    }

    private static int Winner(ReadOnlySpan<Score> scores, int holder, int rival) =>
        scores[rival] < scores[holder] ? rival : holder;
}
