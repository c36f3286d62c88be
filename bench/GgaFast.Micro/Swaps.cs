using BenchmarkDotNet.Attributes;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Routing.State;

namespace GgaFast.Micro;

/// <summary>One scan over all 1000 customers for the paper's best swap.</summary>
public class Swaps
{
    private const int Batch = 250;

    private Workspace workspace = null!;
    private SwapMutation<Ints, NoLinkedRules<Ints>> swaps;

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [Params(32, 128, 256, 512)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var scene = Scene.Of(Routes);
        workspace = new(scene.Problem);
        workspace.Load(scene.Task(TaskMode.Swap, 1));
        workspace.Matrices.TryLoad(workspace.Nodes, Deadline.None);
        swaps.Open(workspace.Arena, workspace.Matrices.Window);
        swaps.Start();
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public long Swap() =>
        Bits switch
        {
            512 => Scan<ScanLanes512>(),
            256 => Scan<ScanLanes256>(),
            128 => Scan<ScanLanes128>(),
            _ => Scan<Scalar>(),
        };

    private long Scan<TLanes>()
        where TLanes : struct, IScanLanes<TLanes>
    {
        long sum = 0;
        for (int index = 0; index < Batch; index++)
        {
            swaps.Candidate = 4 * index;
            sum += SwapDriver<TLanes, NoLinkedRules<Ints>>.Scan(ref swaps, SlotKey.AtMost(-1));
        }

        return sum;
    }
}
