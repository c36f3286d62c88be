using System.IO.Compression;
using System.Text;
using GgaFast.Formats;
using GgaFast.Formats.Plans;

namespace GgaFast.Service.Jobs;

internal sealed record PlanFigures(bool Feasible, int Vehicles, double Distance, double Cost, int Unserved)
{
    public static PlanFigures Of(PlanReport plan) =>
        new(plan.Feasible, plan.Vehicles, plan.Distance, plan.Cost, plan.Unserved.Count);
}

/// <summary>A job's last plan, packed in every format. It holds nothing of the problem, whose matrices may be large.</summary>
internal sealed class JobResult
{
    private readonly Dictionary<PlanFormat, byte[]> plans = [];

    /// <summary>Why the plan does not exist in some format.</summary>
    private readonly Dictionary<PlanFormat, string> refusals = [];
    private readonly byte[] trace;

    public JobResult(VerifiedPlan plan)
    {
        Figures = PlanFigures.Of(plan.Report);
        Profile = plan.Report.Profile;
        trace = Pack(TraceTable.Csv(plan.Report.Trace));
        foreach (PlanFormat format in Enum.GetValues<PlanFormat>())
        {
            try
            {
                plans[format] = Pack(Render(format, plan));
            }
            catch (InputException refusal)
            {
                refusals[format] = refusal.Message;
            }
        }
    }

    public PlanFigures Figures { get; }

    public IReadOnlyList<ProfileRow> Profile { get; }

    public string Trace => Unpack(trace);

    public static string Render(PlanFormat format, VerifiedPlan plan) =>
        PlanFormats.Render(PlanFormats.Check(format, plan.File), plan);

    public string PlanAs(PlanFormat format) =>
        plans.TryGetValue(format, out byte[]? packed) ? Unpack(packed) : throw new InputException(refusals[format]);

    private static byte[] Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var packer = new DeflateStream(packed, CompressionLevel.Fastest))
            packer.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    /// <summary>A reader would drop the byte-order mark of a CSV plan.</summary>
    private static string Unpack(byte[] packed)
    {
        using var unpacker = new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        unpacker.CopyTo(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
