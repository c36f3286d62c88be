using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>Benchmark formats that are known by their shape and not read, so that the refusal can name them.</summary>
internal static class OtherFormats
{
    public static void RefuseByName(Source source)
    {
        string[][] lines = [.. source.HeadLines.Select(WordReader.Split).Where(words => words.Length > 0).Take(3)];
        if (!lines.All(words => words.All(word => WordReader.IsNumber(word, out _))))
            return;
        if (lines is [[{ Length: 1 }, _, _, _], { Length: 2 }, ..])
            throw source.Error(
                "it is in Cordeau's format, which is not read; use the instance's VRPLIB form (TYPE MDVRP or MDVRPTW), "
                    + "or a table of stops with --fleet"
            );
    }
}
