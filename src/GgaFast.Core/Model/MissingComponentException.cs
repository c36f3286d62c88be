namespace GgaFast;

/// <summary>MPI or a device cannot be used. The message says what to install, call or change.</summary>
public sealed class MissingComponentException : Exception
{
    internal MissingComponentException(string message)
        : base(message) { }
}
