namespace GgaFast.Formats.Requests;

/// <summary>An option of a request. The command has it as --NAME, and the service as a field of the query or the form.</summary>
internal abstract class RequestOption(string name, string description)
{
    public string Name => name;

    public string Description => description;

    public bool IsRepeatable { get; init; }

    /// <summary>What stands for its value in the help; empty for a switch, which the command gives no value.</summary>
    public abstract string Placeholder { get; }

    /// <summary>Why it does not take this text, under the name that the user knows it by; null if it does.</summary>
    public abstract string? Refusal(string spelled, string text);
}

internal sealed class RequestOption<T>(string name, ValueKind<T> kind, string description)
    : RequestOption(name, description)
{
    public override string Placeholder => kind.Placeholder;

    public T? Parse(string text) => kind.Parse(text);

    public override string? Refusal(string spelled, string text) => kind.Refusal(spelled, text);
}
