namespace GgaFast.Formats.Requests;

/// <summary>The options of a replanning.</summary>
internal static class DayOptions
{
    public static readonly RequestOption<string> Now = new(
        "now",
        ValueKinds.Text("TIME"),
        "Replan the given plan from this moment. What has begun stays, and so do the goods on board."
    );

    public static readonly RequestOption<double?> ChangeCost = new(
        "change-cost",
        ValueKinds.Number("COST", 0, 1e15),
        "The price of each stop that changes its vehicle, against the initial plan."
    );

    public static RequestOption[] All => [Now, ChangeCost];

    public static ReadOptions AddTo(ReadOptions options, GivenOptions given) =>
        options with
        {
            Now = given.Value(Now),
            ChangeCost = given.Value(ChangeCost),
        };
}
