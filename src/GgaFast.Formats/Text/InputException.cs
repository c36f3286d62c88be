namespace GgaFast.Formats;

/// <summary>A file or an option cannot be used. The message is one line that names the file, the place in it and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(string.Concat(message.Select(letter => char.IsControl(letter) ? ' ' : letter))) { }

    /// <summary>The fault lies with a routing server, or with what its map has.</summary>
    internal bool IsOfRouter { get; init; }

    /// <summary>The user's text as a message shows it.</summary>
    internal static string Quote(ReadOnlySpan<char> text) => text.Length > 60 ? $"'{text[..60]}...'" : $"'{text}'";

    /// <summary>Some of the user's texts, and how many more there are.</summary>
    internal static string Quote(IEnumerable<string> texts, int most)
    {
        string[] all = [.. texts];
        string some = string.Join(", ", all.Take(most).Select(text => Quote(text)));
        return all.Length > most ? $"{some} and {all.Length - most} more" : some;
    }

    /// <summary>An option's value as it can be pasted into a shell.</summary>
    internal static string ForShell(string value)
    {
        if (
            value.Length > 0
            && value.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '=' or ':' or '-' or '.' or ',')
        )
            return value;
        return $"'{value.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }
}
