namespace GgaFast.Experiments.Reproduction;

/// <summary>A line of the paper's Table 4. Errors are in percent, and the ranks are those of its Table 6.</summary>
internal sealed record SolomonResult(
    string Instance,
    double Optimum,
    double Error,
    double SequentialError,
    int Seconds,
    double[] Ranks
);

/// <summary>A line of its Table 5, with the ranks of its Table 7.</summary>
internal sealed record HombergerResult(string Instance, int Vehicles, double Distance, double[] Ranks);

/// <summary>The figures of Cruz-Chávez et al. (2019).</summary>
internal static class Published
{
    public static string[] MethodsOfTable6 { get; } = ["GGA", "CPLA", "ACO-TS", "MOGA", "BCO-SIH"];

    public static string[] MethodsOfTable7 { get; } = ["GGA", "LC03", "HM4"];

    public static SolomonResult[] Table4 { get; } =
    [
        new("C101", 827.3, 0.0111, 0.0119, 130, [1, 3.5, 3.5, 3.5, 3.5]),
        new("C102", 827.3, 0.0100, 0.1141, 127, [1, 3, 3, 5, 3]),
        new("C103", 826.3, 0.1141, 0.1434, 220, [1, 2.5, 2.5, 5, 4]),
        new("C104", 822.9, 0.1310, 0.1374, 190, [1, 2, 3, 5, 4]),
        new("C105", 827.3, 0.0001, 0.0020, 127, [1, 3.5, 3.5, 3.5, 3.5]),
        new("C106", 827.3, 0.0203, 0.0224, 300, [1, 3.5, 3.5, 3.5, 3.5]),
        new("C107", 827.3, 0.0704, 0.0707, 354, [1, 3.5, 3.5, 3.5, 3.5]),
        new("C108", 827.3, 0.0002, 0.0041, 210, [1, 3, 3, 3, 5]),
        new("C109", 827.3, 0.0451, 0.0453, 120, [1, 3, 3, 3, 5]),
    ];

    /// <summary>For C1_10_8 the paper prints a rank of 5 among three methods; its mean ranks take it as 3.</summary>
    public static HombergerResult[] Table5 { get; } =
    [
        new("C1_10_1", 100, 42478.95, [2, 2, 2]),
        new("C1_10_2", 90, 42278.45, [1, 2, 3]),
        new("C1_10_3", 90, 40207.71, [1, 2, 3]),
        new("C1_10_4", 90, 39468.60, [1, 2, 3]),
        new("C1_10_5", 100, 42469.18, [1, 2, 3]),
        new("C1_10_6", 100, 43832.10, [1, 2, 3]),
        new("C1_10_7", 97, 43453.92, [1, 2, 3]),
        new("C1_10_8", 94, 41954.51, [3, 2, 1]),
        new("C1_10_9", 91, 40572.31, [1, 2, 3]),
        new("C1_10_10", 90, 39933.06, [1, 2, 3]),
    ];
}
