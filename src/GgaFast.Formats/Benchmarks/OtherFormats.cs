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

    /// <summary>The requests of other solvers, each by a key that only it has.</summary>
    public static InputException RefusalOf(JsonField root)
    {
        (string Key, string Name)[] known =
        [
            ("model", "Google's Route Optimization API"),
            ("fleet_data", "cuOpt"),
            ("services", "GraphHopper"),
            ("modelInput", "Timefold"),
            ("visits", "Timefold or Routific"),
        ];
        string sight = Array.Find(known, each => root.Has(each.Key)).Name is { } name
            ? $"it looks like a request for {name}, which is not read; it is"
            : "it is JSON, but";
        return root.Error(
            $"{sight} neither a GgaFast problem (\"format\": \"ggafast-problem\") nor a VROOM request (\"vehicles\" and \"jobs\"). "
                + "A table of stops is read too, as CSV, Excel or a JSON list"
        );
    }
}
