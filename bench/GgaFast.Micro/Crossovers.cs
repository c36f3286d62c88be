using BenchmarkDotNet.Attributes;
using GgaFast.Mutation;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Paper;
using GgaFast.Parameters;
using GgaFast.Randomness;

namespace GgaFast.Micro;

/// <summary>One child of two plans of 1000 customers, up to the task that will repair it.</summary>
public class Crossovers
{
    private readonly MutationTask task = new();
    private readonly int[] visits = new int[1000];
    private readonly EdgeAssembly edges = new();
    private readonly RouteExchange wholeRoutes = new();
    private Scene scene = null!;
    private Offspring offspring = null!;
    private Parent parent = null!;
    private Parent mate = null!;
    private RandomStream random = new(1);

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        scene = Scene.Of(Routes);
        offspring = new(scene.Problem);
        var shares = new Lazy<CostShares>(() => new(scene.Problem));
        parent = new(scene.Problem, shares, scene.Parent.View);
        mate = new(scene.Problem, shares, scene.Mate.View);
    }

    [Benchmark]
    public void Edges() => MakeChild(edges);

    [Benchmark]
    public void WholeRoutes() => MakeChild(wholeRoutes);

    [Benchmark]
    public bool Paper() =>
        CrossoverK.Cross(
            scene.Problem,
            scene.Parent.View,
            scene.Mate.View,
            [random.Below(1000), random.Below(1000)],
            visits
        );

    private void MakeChild(ICrossover crossover)
    {
        task.Reset();
        offspring.StartFrom(scene.Parent.View);
        offspring.Meet(scene.Mate.View);
        crossover.Cross(offspring, parent, mate, offspring.AnyDifference(ref random), ref random);

        Tuning tuning = scene.Problem.Tuning;
        offspring.WriteTask(
            scene.Parent.View,
            task,
            tuning[ChildParameters.SeamNeighbours],
            tuning[ChildParameters.RepairRegion]
        );
    }
}
