using System.Diagnostics;

namespace GgaFast.Profiling;

/// <summary>Some work of one stage or operator.</summary>
/// <param name="Calls">How often it ran.</param>
/// <param name="Seconds">The wall time.</param>
/// <param name="Tried">The steps or calls that could have been accepted.</param>
/// <param name="Accepted">Those that were.</param>
/// <param name="Gain">The fall in cost, in the search's integers; null for work that changes no plan.</param>
internal readonly record struct Tally(long Calls, double Seconds, long Tried = 0, long Accepted = 0, long? Gain = null)
{
    public static Tally OneCall(double seconds, bool isAccepted, long gain) =>
        new(Calls: 1, seconds, Tried: 1, Accepted: isAccepted ? 1 : 0, gain);

    public Tally Plus(Tally other) =>
        new(
            Calls + other.Calls,
            Seconds + other.Seconds,
            Tried + other.Tried,
            Accepted + other.Accepted,
            Gain is null ? other.Gain : Gain + (other.Gain ?? 0)
        );
}

/// <summary>Adds up what each stage and operator takes and earns. Only the solving thread uses it.</summary>
internal sealed class SearchProfile
{
    private readonly OrderedDictionary<string, Tally> stages = [];
    private readonly OrderedDictionary<string, Tally> operators = [];
    private readonly OrderedDictionary<string, Tally> kindsOfStep = [];
    private readonly long began = Stopwatch.GetTimestamp();
    private double bookedSeconds;

    /// <summary>It keeps nothing. Work that only serves the profile is skipped unless it <see cref="IsOn"/>.</summary>
    public static SearchProfile Off { get; } = new();

    public bool IsOn => this != Off;

    /// <summary>The seconds that no operator has booked. So an operator that is timed by it leaves out those that it calls.</summary>
    public double Clock => IsOn ? Stopwatch.GetElapsedTime(began).TotalSeconds - bookedSeconds : 0;

    /// <summary>The wall time of the last generation's mutation, over its steps. Tasks share that time by their steps.</summary>
    public double SecondsPerStep { get; set; }

    public void AddStage(string name, Tally work) => Add(stages, name, work);

    /// <summary>Steps of the last mutation, which its operators book too. Each is taken to cost the same time.</summary>
    public void AddKindOfStep(string name, Tally steps) =>
        Add(kindsOfStep, name, steps with { Seconds = steps.Calls * SecondsPerStep });

    public void Add(string name, Tally work)
    {
        if (IsOn)
            bookedSeconds += work.Seconds;
        Add(operators, name, work);
    }

    /// <summary>The stages and the operators, each in the order in which they first ran, and then the kinds of step.</summary>
    /// <param name="costStep">The user's cost of one integer step.</param>
    public ProfileRow[] Rows(double costStep) =>
        [
            .. stages
                .Concat(operators)
                .Concat(kindsOfStep.OrderBy(row => row.Key, StringComparer.Ordinal))
                .Select(row => new ProfileRow
                {
                    Name = row.Key,
                    Calls = row.Value.Calls,
                    Seconds = row.Value.Seconds,
                    Accepted = row.Value.Tried > 0 ? (double)row.Value.Accepted / row.Value.Tried : null,
                    Gain = row.Value.Gain * costStep,
                }),
        ];

    private void Add(OrderedDictionary<string, Tally> rows, string name, Tally work)
    {
        if (IsOn)
            rows[name] = rows.GetValueOrDefault(name).Plus(work);
    }
}
