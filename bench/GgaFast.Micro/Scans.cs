using BenchmarkDotNet.Attributes;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Routing.State;

namespace GgaFast.Micro;

/// <summary>One scan over all 1000 customers: for the cheapest slot, and for the paper's best swap.</summary>
public class Scans
{
    private const int Batch = 250;

    private Workspace[] workspaces = [];
    private (RuinAndRecreate<Ints, NoRules<Ints>> Step, long Bound)[] insertions = [];
    private SwapMutation<Ints, NoRules<Ints>> swaps;

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [Params(32, 128, 256, 512)]
    public int Bits { get; set; }

    /// <summary>Each insertion is the first of a real ruin, with the bound that the search would give it.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        var scene = Scene.Of(Routes);
        workspaces =
        [
            .. Enumerable.Range(0, 12).Select(seed => scene.Load(scene.Task(TaskMode.Anneal, 2, (ulong)seed))),
            scene.Load(scene.Task(TaskMode.Swap, 1)),
        ];
        foreach (Workspace workspace in workspaces[..^1])
        {
            RuinAndRecreate<Ints, NoRules<Ints>> step = default;
            step.Open(workspace.Arena, workspace.Matrices.Window);
            step.Start();
            step.Begin();
            if (step.NextScan(out long bound))
                insertions = [.. insertions, (step, bound)];
        }

        swaps.Open(workspaces[^1].Arena, workspaces[^1].Matrices.Window);
        swaps.Start();
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public long Insertion() =>
        Bits switch
        {
            512 => Insertions<Lanes512>(),
            256 => Insertions<Lanes256>(),
            128 => Insertions<Lanes128>(),
            _ => Insertions<Scalar>(),
        };

    [Benchmark(OperationsPerInvoke = Batch)]
    public long Swap() =>
        Bits switch
        {
            512 => Swaps<Lanes512>(),
            256 => Swaps<Lanes256>(),
            128 => Swaps<Lanes128>(),
            _ => Swaps<Scalar>(),
        };

    private long Insertions<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        long sum = 0;
        for (int index = 0; index < Batch; index++)
        {
            ref var insertion = ref insertions[index % insertions.Length];
            sum += InsertionScanner<TLanes, NoRules<Ints>>.Scan(ref insertion.Step, insertion.Bound);
        }

        return sum;
    }

    private long Swaps<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        long sum = 0;
        for (int index = 0; index < Batch; index++)
        {
            swaps.Query = new() { Customer = 4 * index };
            sum += SwapScanner<TLanes, NoRules<Ints>>.Scan(ref swaps, SlotKey.AtMost(-1));
        }

        return sum;
    }
}
