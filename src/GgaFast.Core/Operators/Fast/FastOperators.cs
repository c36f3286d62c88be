using GgaFast.Evolution;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>The tuned operators on one island. A run passes through three stages: squeezing, founding and breeding.</summary>
internal sealed class FastOperators : IOperators
{
    private readonly Nursery nursery;
    private readonly Squeezing squeezing;
    private readonly Founding founding;
    private readonly Breeding breeding;
    private Stage stage;

    public FastOperators(Island island, FastSizing sizing, IBackend backend)
    {
        nursery = new(island, backend);
        (squeezing, founding, breeding) = (new(nursery), new(nursery, sizing), new(nursery, sizing));
    }

    private enum Stage
    {
        Squeezing,
        Founding,
        Breeding,
    }

    public long[] Memory
    {
        get =>
        [
            nursery.Penalties.Overload, nursery.Penalties.Warp, founding.Founded, BitConverter.DoubleToInt64Bits(founding.Cooled),
            squeezing.GivenUp ? 1 : 0, squeezing.Target, squeezing.FewestMissing, BitConverter.DoubleToInt64Bits(squeezing.LastGain),
            BitConverter.DoubleToInt64Bits(squeezing.EndedAt), .. squeezing.GivenUp ? [] : squeezing.Absences,
        ];
        set
        {
            nursery.Penalties = new(value[0], value[1]);
            (founding.Founded, founding.Cooled) = ((int)value[2], BitConverter.Int64BitsToDouble(value[3]));
            (squeezing.GivenUp, squeezing.Target, squeezing.FewestMissing) = (value[4] != 0, (int)value[5], (int)value[6]);
            (squeezing.LastGain, squeezing.EndedAt) = (BitConverter.Int64BitsToDouble(value[7]), BitConverter.Int64BitsToDouble(value[8]));
            squeezing.Absences = Array.ConvertAll(value[9..], weight => (int)weight);
        }
    }

    public void Start(RandomStream random, Deadline deadline)
    {
        Island island = nursery.Island;
        if (!island.Population.Holds(island.Own.Lower))
            GreedyStart.Build(nursery, island.Own.Lower, random);
    }

    public void AdoptPopulation() => founding.Adopted = true;

    public void Select(Generation generation)
    {
        nursery.Tasks.Clear();
        nursery.Calibrate();
        stage = squeezing.Continues(generation) ? Stage.Squeezing : founding.Continues(generation) ? Stage.Founding : Stage.Breeding;
        if (stage == Stage.Breeding)
            breeding.Select(generation.After(squeezing.EndedAt));
    }

    public IReadOnlyList<MutationTask> Cross(Generation generation)
    {
        if (stage == Stage.Squeezing)
            squeezing.Plan(generation);
        else if (stage == Stage.Founding)
            founding.Plan(generation.After(squeezing.EndedAt));
        else
            breeding.Cross(generation);
        return nursery.Tasks;
    }

    public void Replace(Generation generation)
    {
        if (stage == Stage.Squeezing)
            squeezing.Replace(generation);
        else if (stage == Stage.Founding)
            founding.Replace();
        else
            breeding.Replace();
        nursery.LearnPenalties();
    }
}
