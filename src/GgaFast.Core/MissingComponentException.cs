namespace GgaFast;

/// <summary>MPI or a device cannot be used. The message says what to install, call or change.</summary>
internal sealed class MissingComponentException(string message) : Exception(message);
