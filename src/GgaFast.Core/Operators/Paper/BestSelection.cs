using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Operators.Paper;

/// <summary>The paper's best-selection: each parent is the best of a few individuals drawn at random, and the first is the best of all.</summary>
internal static class BestSelection
{
    public static void Select(ReadOnlySpan<Score> scores, int tournament, RandomStream random, Span<int> parents)
    {
        for (int place = 0; place < parents.Length; place++)
        {
            int best = random.Below(scores.Length);
            for (int round = 0; round < (place == 0 ? scores.Length : tournament - 1); round++)
            {
                int rival = place == 0 ? round : random.Below(scores.Length);
                best = scores[rival] < scores[best] ? rival : best;
            }

            parents[place] = best;
        }
    }
}
