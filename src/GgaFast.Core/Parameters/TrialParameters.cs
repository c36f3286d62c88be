namespace GgaFast.Parameters;

/// <summary>The step under rules whose prices do not suffice, such as breaks, pairs and reloads.</summary>
internal static class TrialParameters
{
    public static readonly WholeParameter MostTrials = new(
        "recreate.trials",
        usual: 3,
        min: 1,
        max: 256,
        "The most slots in which a customer is tried out. More find the places that the prices misjudge, and slow the step."
    );

    public static readonly WholeParameter MostPairTrials = new(
        "recreate.pair-trials",
        usual: 4,
        min: 1,
        max: 256,
        "The most slots in which the pickup of a pair is tried out. More find its best place more often, and slow the step."
    );

    public static readonly WholeParameter DropReloadPercent = new(
        "ruin.drop-reload",
        usual: 6,
        min: 0,
        max: 100,
        "The percentage of strings that take a reload along, which joins two trips. More finds fewer trips sooner, and wastes more steps."
    );

    public static readonly WholeParameter MoveReloadPercent = new(
        "ruin.move-reload",
        usual: 8,
        min: 0,
        max: 100,
        "The percentage that move a reload to where they were. More shifts the borders of trips more, and wastes more steps."
    );

    public static readonly WholeParameter AddReloadPercent = new(
        "ruin.add-reload",
        usual: 3,
        min: 0,
        max: 100,
        "The percentage that leave a new reload where they were, which splits a trip. More opens trips sooner, and wastes more steps."
    );

    public static readonly WholeParameter MostStringsToPackPairs = new(
        "ruin.most-strings-to-pack-pairs",
        usual: 2,
        min: 1,
        max: 8,
        "The most routes that a ruin cuts while pairs are left out. Each half takes its other along, so more make large, slow ruins."
    );

    public static readonly WholeParameter PenaltyFallInPaidDays = new(
        "penalty.fall-in-paid-days",
        usual: 10,
        min: 0,
        max: 512,
        "The penalty's fall on long routes with paid hours and a day's rules. Faster lets full routes trade stops, but violates more."
    );
}
