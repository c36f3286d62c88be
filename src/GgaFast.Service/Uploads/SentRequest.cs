namespace GgaFast.Service.Uploads;

/// <summary>A file of a form, with the part that it was sent as.</summary>
internal sealed record SentFile(string Part, string Name, byte[] Bytes);

internal sealed record SentOption(string Name, string Value);

/// <summary>A request as it has arrived. A job that is not finished is stored in this form.</summary>
internal sealed record SentRequest(IReadOnlyList<SentFile> Files, IReadOnlyList<SentOption> Options);
