using System.IO.Hashing;
using System.Text;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Benchmarking;

/// <summary>Keeps the plan of each run of a campaign.</summary>
internal sealed class PlanFolder
{
    private const int LongestPart = 60;

    private readonly string folder;

    /// <summary>Makes the folder, and refuses it now if it cannot be written.</summary>
    public PlanFolder(string folder)
    {
        this.folder = folder;
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"--plans {InputException.Quote(folder)}: the folder cannot be made: {fault.Message}"
            );
        }

        AtomicFile.Probe(Path.Combine(folder, "plan.sol"));
    }

    /// <summary>Returns the file's name. Its hash keeps apart runs that differ only in their options or their instance's folder.</summary>
    public string Keep(RunKey key, VerifiedPlan plan)
    {
        uint hash = XxHash32.HashToUInt32(
            Encoding.UTF8.GetBytes($"{key.Method} {key.Options} {key.Workers} {key.InstanceHash}")
        );
        string name = $"{Safe(plan.File.Name)}-{Safe(key.Method)}-{hash:x8}-seed{key.Seed}.sol";
        AtomicFile.Write(Path.Combine(folder, name), SolFormat.Write(plan));
        return name;
    }

    private static string Safe(string text) =>
        string.Concat(
            text.Take(LongestPart)
                .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_')
        );
}
