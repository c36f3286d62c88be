using BenchmarkDotNet.Attributes;
using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Paper;
using GgaFast.Randomness;

namespace GgaFast.Micro;

/// <summary>One child of two plans of 1000 customers, up to the task that will repair it.</summary>
public class Crossovers
{
    private readonly MutationTask task = new();
    private readonly int[] visits = new int[1000];
    private Scene scene = null!;
    private Offspring offspring = null!;
    private RandomStream random = new(1);

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        scene = Scene.Of(Routes);
        offspring = new(scene.Problem);
    }

    [Benchmark]
    public void Edges()
    {
        EdgeAssembly.Cross(offspring, scene.Parent.View, StartChild(), ref random);
        offspring.WriteTask(scene.Parent.View, task, Recombination.SeamNeighbours, Recombination.Region);
    }

    [Benchmark]
    public void WholeRoutes()
    {
        RouteExchange.Cross(
            offspring,
            scene.Parent.View,
            scene.Mate.View,
            StartChild(),
            1 + random.Below(Recombination.MostRoutesExchanged),
            keepFleet: false
        );
        offspring.WriteTask(scene.Parent.View, task, Recombination.SeamNeighbours, Recombination.Region);
    }

    [Benchmark]
    public bool Paper() =>
        CrossoverK.Cross(
            scene.Problem,
            scene.Parent.View,
            scene.Mate.View,
            [random.Below(1000), random.Below(1000)],
            visits
        );

    private int StartChild()
    {
        task.Reset();
        offspring.StartFrom(scene.Parent.View);
        offspring.Mate.Read(scene.Mate.View);
        return offspring.AnyDifference(ref random);
    }
}
