using System.IO.Compression;
using System.Text;
using System.Text.Json;
using GgaFast.Formats;
using GgaFast.Formats.Plans;

namespace GgaFast.Service.Storage;

internal sealed record PlanFigures(bool Feasible, int Vehicles, double Distance, double Cost, int Unserved)
{
    public static PlanFigures Of(PlanReport plan) =>
        new(plan.Feasible, plan.Vehicles, plan.Distance, plan.Cost, plan.Unserved.Count);
}

/// <summary>How a job has ended. The names of its properties are part of the store's format.</summary>
/// <param name="State">"finished", "stopped" or "failed".</param>
/// <param name="EndedAt">In UTC.</param>
/// <param name="Seconds">Those that it has searched.</param>
/// <param name="Best">Null if it has no plan.</param>
/// <param name="Notes">On its input and its run.</param>
/// <param name="Stats">The rows of its profile.</param>
/// <param name="Error">The cause, if it has failed.</param>
internal sealed record JobEnding(
    string State,
    DateTime EndedAt,
    double Seconds,
    PlanFigures? Best,
    string[] Notes,
    JsonElement[] Stats,
    string? Error
);

/// <summary>A plan in one format, or a trace: packed with Deflate, or else the reason that there is none.</summary>
internal sealed record JobOutput(string Name, byte[]? Packed, string? Refusal)
{
    public const string Trace = "trace";

    /// <summary>A reader would drop the byte-order mark of a CSV plan.</summary>
    public string Text
    {
        get
        {
            using var unpacker = new DeflateStream(
                new MemoryStream(Packed ?? throw new InputException(Refusal!)),
                CompressionMode.Decompress
            );
            using var bytes = new MemoryStream();
            unpacker.CopyTo(bytes);
            return Encoding.UTF8.GetString(bytes.ToArray());
        }
    }

    public static string NameOf(PlanFormat format) => format.ToString().ToLowerInvariant();

    public static string Render(PlanFormat format, VerifiedPlan plan) =>
        PlanFormats.Render(PlanFormats.Check(format, plan.File), plan);

    public static JobOutput[] AllOf(VerifiedPlan plan) =>
        [
            .. Enum.GetValues<PlanFormat>().Select(format => Of(NameOf(format), () => Render(format, plan))),
            Of(Trace, () => TraceTable.Csv(plan.Report.Trace)),
        ];

    private static JobOutput Of(string name, Func<string> render)
    {
        try
        {
            using var packed = new MemoryStream();
            using (var packer = new DeflateStream(packed, CompressionLevel.Fastest))
                packer.Write(Encoding.UTF8.GetBytes(render()));
            return new(name, packed.ToArray(), Refusal: null);
        }
        catch (InputException refusal)
        {
            return new(name, Packed: null, refusal.Message);
        }
    }
}

/// <summary>All that is kept of a job that has ended. It holds nothing of the problem, whose matrices may be large.</summary>
internal sealed record JobResult(JobEnding Ending, JobOutput[] Outputs)
{
    /// <summary>The server is shutting down, and the next one goes on with the job.</summary>
    public bool Resumes { get; init; }

    /// <summary>It is not to be stored: the next server goes on with the job, or it has been removed.</summary>
    public bool IsPassing { get; init; }

    /// <summary>Null if the job has no plan.</summary>
    public string? Text(string name) => Array.Find(Outputs, output => output.Name == name)?.Text;
}
