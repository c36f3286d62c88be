using BenchmarkDotNet.Attributes;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Steps;
using GgaFast.Routing.Planes;

namespace GgaFast.Micro;

/// <summary>
/// The two things that a step does most: it prices the slots of a piece, and it edits a route and has the rules review it.
/// </summary>
public class StepParts
{
    private const int Batch = 1000;

    private TaskMemory memory = null!;
    private IParts parts = null!;

    private interface IParts
    {
        void Open(TaskMemory memory);

        int Price();

        long Insert();
    }

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [Params(32, 128, 256, 512)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var scene = Scene.Of(Routes);
        memory = new(new(scene.Problem));
        memory.Load(scene.Task(TaskMode.Anneal, 1));
        memory.Matrices.TryLoad(memory.Nodes, Deadline.None);

        Type lanes = ((VectorWidth)Bits).LanesType();
        Type rules = scene.Problem.Rules.Chain(lanes);
        parts = (IParts)Activator.CreateInstance(typeof(Parts<,>).MakeGenericType(lanes, rules))!;
        parts.Open(memory);
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public int PricePiece() => parts.Price();

    [Benchmark(OperationsPerInvoke = Batch)]
    public long InsertAndReview() => parts.Insert();

    /// <summary>Each uses a few customers on every route, so their arcs are in the cache, as in a task.</summary>
    private sealed class Parts<T, TRules> : IParts
        where T : struct, ILanes<T>
        where TRules : struct, ITaskRule<T>
    {
        private Step<T, TRules> step;

        public void Open(TaskMemory memory)
        {
            step.Open(memory.Buffer.Window, memory.Matrices.Window);
            step.Start();
        }

        public int Price()
        {
            T sum = 0;
            for (int turn = 0; turn < Batch; turn++)
            {
                int block = step.Routes[turn % step.Routes.Count].Start;
                SlotCharges<T> added = SlotPrices<T, TRules>.Charges(
                    ref step.Routes.Editor,
                    customer: turn % 8,
                    block,
                    block
                );
                sum += added.Price + added.Excess;
            }

            return T.Sum(sum);
        }

        public long Insert()
        {
            long sum = 0;
            for (int turn = 0; turn < Batch; turn++)
            {
                step.Routes.Insert(customer: turn % 8, route: turn % step.Routes.Count, slot: 1);
                sum += step.Routes.Totals.Warp;
                step.Routes.Discard();
            }

            return sum;
        }
    }
}
