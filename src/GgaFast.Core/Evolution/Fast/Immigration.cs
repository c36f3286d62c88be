using System.Collections.Concurrent;
using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;
using GgaFast.Randomness;

namespace GgaFast.Evolution.Fast;

/// <summary>
/// Has an idle device anneal a <see cref="DeviceCohort"/>, whose individuals then take the places of worse ones on the island. The
/// island's own are made as without a device, so one that is slow or fails takes nothing from them but some of the host's time.
/// </summary>
internal sealed class Immigration(TaskPlanner planner, FastSizing sizing, InitialPopulation initialPopulation)
{
    private readonly Island island = planner.Island;
    private readonly ConcurrentQueue<Mutant> arrivals = [];
    private bool hasSent;

    /// <summary>Called between generations.</summary>
    public void Tend(Generation generation)
    {
        bool maySend = !hasSent && planner.Tuning[RunParameters.Immigration];
        if (maySend && planner.Backend.Idle is { } device && IsWorthwhile(device, generation))
            Send(device, generation);

        while (initialPopulation.IsComplete && arrivals.TryDequeue(out Mutant? arrival))
            Admit(arrival);
    }

    /// <summary>Where vehicles are scarce, a new start needs the stages that the cohort lacks.</summary>
    private bool IsWorthwhile(IdleDevice device, Generation generation)
    {
        bool hasScarceVehicles = island.Problem.FewestVehiclesFirst || island.BestScore.Missing > 0;
        if (hasScarceVehicles || !sizing.Recombines || generation.Progress >= sizing.AnnealingEnd)
            return false;

        int individuals = FastSizing.ToFill(device.TasksAtOnce, island.Problem);
        double ofDevice = device.StepsPerSecond * SecondsToAnneal(generation) / individuals;
        double ofIsland = sizing.AnnealingEnd * generation.StepsInBudget / island.Own.Count;
        return ofDevice >= planner.Tuning[RunParameters.DeviceLeastShare] * ofIsland;
    }

    private double SecondsToAnneal(Generation generation) =>
        planner.Deadline.SecondsLeft * (sizing.AnnealingEnd - generation.Progress) / (1 - generation.Progress);

    private void Send(IdleDevice device, Generation generation)
    {
        hasSent = true;
        var cohort = new DeviceCohort(island.Problem, device, SecondsToAnneal(generation));
        RandomStream random = generation.Random.Fork(-2);
        Deadline ofRun = planner.Deadline;
        device.Start(
            (backend, token) =>
            {
                foreach (Mutant individual in cohort.Anneal(backend, random, ofRun with { Token = token }))
                    arrivals.Enqueue(individual);
            }
        );
    }

    private void Admit(Mutant arrival)
    {
        int worst = Enumerable.Range(island.Own.Lower, island.Own.Count).MaxBy(own => island.Population.Scores[own]);
        bool isTwin = island.Population.Scores[..island.Size].Contains(arrival.Score);
        Score replaced = island.Population.Scores[worst];
        bool isAdmitted = !isTwin && arrival.Score < replaced;
        if (isAdmitted)
            island.Store(worst, arrival.Plan.View, arrival.Score);

        // The device's time runs beside the island's, and so is none of the run's wall time.
        long gain = isAdmitted ? replaced.Cost - arrival.Score.Cost : 0;
        planner.Profile.Add(RunParameters.Immigration.Name, Tally.OneCall(seconds: 0, isAdmitted, gain));
    }
}
