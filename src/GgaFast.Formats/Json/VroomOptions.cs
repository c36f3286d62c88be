using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>The options that vroom-express takes in a request. Those that cannot be honoured are refused.</summary>
internal sealed class VroomOptions
{
    private readonly JsonField options;

    public VroomOptions(JsonField root, ReadOptions reading)
    {
        options = root["options"];
        if (WantsGeometry && reading.Roads is null)
            throw options["g"]
                .Error("the geometry of the roads needs a routing engine; start with --router, or remove the option");
        if (IsInPlanMode && !reading.OffersPlanMode)
            throw options["c"]
                .Error(
                    "plan mode is offered only by 'ggafast serve' at POST /; 'ggafast verify REQUEST PLAN' checks a given plan"
                );
    }

    public bool WantsGeometry => IsOn(options["g"]);

    public bool IsInPlanMode => IsOn(options["c"]);

    public VroomRequest AddTo(VroomRequest request) =>
        request with
        {
            TimeLimit = options["l"].Number() switch
            {
                null => null,
                >= 0 and <= 1e8 and double seconds => TimeSpan.FromSeconds(seconds),
                _ => throw options["l"].Error("a number of seconds is expected"),
            },
            Threads =
                options["t"].Exists && options["t"].Value.ValueKind == System.Text.Json.JsonValueKind.Number
                    ? (int)Math.Clamp(options["t"].Number()!.Value, 1, SolveOptions.MostThreads)
                    : null,
            WantsGeometry = WantsGeometry,
            IsInPlanMode = IsInPlanMode,
        };

    private static bool IsOn(JsonField flag) =>
        flag.Exists && flag.Value.GetRawText() is not ("false" or "0" or "\"\"");
}
