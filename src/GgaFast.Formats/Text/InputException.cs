namespace GgaFast.Formats;

/// <summary>A file or an option cannot be used. The message is one line that names the file, the place in it and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(string.Concat(message.Select(letter => char.IsControl(letter) ? ' ' : letter))) { }

    /// <summary>The user's text as a message shows it.</summary>
    internal static string Quote(ReadOnlySpan<char> text) => text.Length > 60 ? $"'{text[..60]}...'" : $"'{text}'";
}
