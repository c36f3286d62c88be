using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Json;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>Chooses a reader by the file's content. A new format is one more test here.</summary>
internal static class ProblemReader
{
    public static ParsedProblem Read(Source source, ReadOptions options)
    {
        ParsedProblem parsed = ReadDespiteDoubts(source, options);
        return source.Findings.Doubts.Count == 0 ? parsed : throw new InputException(source.Findings.DoubtsInOneLine);
    }

    /// <summary>Leaves the doubts in the source's findings. The problem is then one to show, and not to solve.</summary>
    public static ParsedProblem ReadDespiteDoubts(Source source, ReadOptions options)
    {
        try
        {
            ParsedProblem parsed = ReadByContent(source.Unwrapped(), options);
            if (options.Arcs is { } rule && rule != default && !parsed.Problem.Travel.IsEuclidean)
                source.Notes.Add($"--rounding {rule.Name} changes nothing here: it applies to Euclidean arcs only");
            if (options.Pins.Count > 0)
                parsed.Problem = PinOption.Apply(parsed, options.Pins, source);
            if (options.Balances.Count > 0)
                parsed.Problem = BalanceOption.Apply(parsed, options, source);
            if (options.Now is not null || options.ChangeCost is not null)
                parsed.Replan = (parsed.Replan ?? new()) with
                {
                    Now = parsed.Replan?.Now ?? NumberOf(options.Now),
                    ChangeCost = options.ChangeCost ?? 0,
                };
            if (options.Strict)
                source.Findings.Doubts.AddRange(source.Findings.Warnings);
            return parsed;
        }
        catch (InputException fault) when (source.Findings.Doubts.Count > 0)
        {
            throw new InputException($"{source.Findings.DoubtsInOneLine}. Also, {fault.Message}");
        }
    }

    /// <summary>Whether a file that could not be read was meant as a VROOM request, whose sender expects an error in JSON.</summary>
    public static bool LooksLikeVroom(Source source) =>
        source.StartsAsJson
        && !source.Head.Contains("\"ggafast-", StringComparison.Ordinal)
        && ((string[])["\"vehicles\"", "\"jobs\"", "\"shipments\"", "\"matrices\""]).Any(key =>
            source.Head.Contains(key, StringComparison.Ordinal)
        );

    private static ParsedProblem ReadByContent(Source source, ReadOptions options)
    {
        if (source.IsWorkbook)
            return StopTable.Read(source, options);
        if (source.IsJson)
            return JsonField.Read(source, root => ReadJson(root, options));
        if (PairsReader.Matches(source))
            return PairsReader.Read(source, options);
        if (VrplibFile.Matches(source))
            return VrplibReader.Read(source, options);
        OtherFormats.RefuseByName(source);
        if (SolomonReader.Matches(source, options))
            return SolomonReader.Read(source, options);
        return StopTable.Read(source, options);
    }

    private static ParsedProblem ReadJson(JsonField root, ReadOptions options)
    {
        if (MamutReader.Matches(root))
            return MamutReader.Read(root, options);
        if (JsonRows.Matches(root))
            return StopTable.Read(root.Source, options);
        return VroomReader.Matches(root) ? VroomReader.Read(root, options) : ProblemJson.Read(root, options);
    }

    /// <summary>Only a table has clock times.</summary>
    private static double? NumberOf(string? now)
    {
        if (now is null)
            return null;
        return WordReader.IsNumber(now, out double time)
            ? time
            : throw new InputException($"--now: {InputException.Quote(now)} is no number, as this file's times are");
    }
}
