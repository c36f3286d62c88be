using BenchmarkDotNet.Attributes;
using GgaFast.Operators.Fast;
using GgaFast.Operators.Paper;
using GgaFast.Tasks;

namespace GgaFast.Micro;

/// <summary>One child of two plans of 1000 customers, up to the task that will mend it.</summary>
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
    public void Prepare() => offspring = new((scene = Scene.Of(Routes)).Tables);

    [Benchmark]
    public void Edges()
    {
        EdgeAssembly.Cross(offspring, scene.Mother.View, Conceive(), ref random);
        offspring.Deliver(scene.Mother.View, task, Breeding.SeamNeighbours, Breeding.Region);
    }

    [Benchmark]
    public void WholeRoutes()
    {
        RouteExchange.Cross(offspring, scene.Mother.View, scene.Father.View, Conceive(), 1 + random.Below(Breeding.MostRoutesExchanged), keepFleet: false);
        offspring.Deliver(scene.Mother.View, task, Breeding.SeamNeighbours, Breeding.Region);
    }

    [Benchmark]
    public bool Paper() => CrossoverK.Cross(scene.Tables, scene.Mother.View, scene.Father.View, [random.Below(1000), random.Below(1000)], visits);

    private int Conceive()
    {
        task.Reset();
        offspring.Conceive(scene.Mother.View);
        offspring.Father.Read(scene.Father.View);
        return offspring.AnyDifference(ref random);
    }
}
