using System.CommandLine;
using GgaFast.Formats;

namespace GgaFast.Service;

internal static class Program
{
    private const int BadUsage = 2;

    private static async Task<int> Main(string[] arguments)
    {
        var flags = new ServiceFlags();
        Command command = flags.Command();
        command.SetAction((parsed, _) => Server.Run(flags.Settings(parsed)));
        ParseResult given = command.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (given.Errors.Count > 0)
                throw new InputException($"{given.Errors[0].Message.TrimEnd('.')}; see 'ggafast serve --help'");
            return await given.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        }
        catch (Exception fault) when (fault is InputException or IOException or System.Net.Sockets.SocketException)
        {
            await Console.Error.WriteLineAsync($"ggafast: {fault.Message}");
            return BadUsage;
        }
    }
}
