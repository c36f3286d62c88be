using GgaFast.Formats;

namespace GgaFast.Cli.Output;

/// <summary>Hands a finished plan to each of its outputs. One that fails stops no other, and is named at the end.</summary>
internal sealed class Delivery
{
    private readonly List<string> failures = [];

    public bool HasFailed => failures.Count > 0;

    /// <summary>False if it has failed.</summary>
    public bool Try(string output, Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception fault)
            when (fault is InputException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            Add(fault is InputException ? fault.Message : $"{output}: cannot be written: {fault.Message}");
            return false;
        }
    }

    public void Add(string? failure)
    {
        if (failure is not null && !failures.Contains(failure))
            failures.Add(failure);
    }

    /// <exception cref="InputException">Some output has failed.</exception>
    public void Finish()
    {
        if (HasFailed)
            throw new InputException(string.Join(". Also, ", failures));
    }
}
