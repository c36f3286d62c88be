namespace GgaFast.Service.Policy;

/// <summary>Writes a fault of the service's own to standard error. Its message is left out, since that may quote the input.</summary>
internal static class FaultLog
{
    public static void Write(string what, Exception fault) =>
        Console.Error.WriteLine($"{DateTime.UtcNow:s}Z {what}: {fault.GetType()}\n{fault.StackTrace}");
}
