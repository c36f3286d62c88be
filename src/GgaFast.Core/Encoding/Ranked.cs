namespace GgaFast.Encoded;

/// <summary>A rank and an index in one number. Sorting these has no ties, so its result never depends on the sort.</summary>
internal static class Ranked
{
    private const int IndexBits = 20;

    public static long Key(long rank, int index) => (rank << IndexBits) + index;

    public static int Index(long key) => (int)key & ((1 << IndexBits) - 1);
}
