namespace GgaFast.Service.Policy;

/// <summary>A request will not be served. The message is for its sender.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;

    /// <summary>When to try again, in seconds.</summary>
    public int? RetryAfter { get; init; }

    public static Refusal Busy(string why) =>
        new(StatusCodes.Status429TooManyRequests, $"{why}; try again later") { RetryAfter = 5 };
}
