using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GgaFast.Cli.Commands;

/// <summary>
/// Hands over to the service, which is a program of its own. So the other commands neither load ASP.NET Core nor need it installed.
/// </summary>
internal sealed class ServeCommand()
    : Command("serve", "Run the HTTP service, with a page for dispatchers. It has a --help of its own.")
{
    /// <summary>On Unix the service takes this process's place, so that signals reach it as they would have reached this.</summary>
    public static int HandOver(string[] arguments)
    {
        string root = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..");
        string dotnet = Path.GetFullPath(Path.Combine(root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        if (!Directory.Exists(Path.Combine(root, "shared", "Microsoft.AspNetCore.App")))
            throw new MissingComponentException(
                "serve needs the ASP.NET Core runtime, which comes with the .NET SDK or as aspnetcore-runtime-10.0"
            );

        string[] command = [dotnet, Path.Combine(AppContext.BaseDirectory, "GgaFast.Service.dll"), .. arguments];
        if (!OperatingSystem.IsWindows())
            _ = Execute(Marshal.StringToCoTaskMemUTF8(dotnet), [.. command.Select(Marshal.StringToCoTaskMemUTF8), 0]);

        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        using Process service = Process.Start(dotnet, command[1..]);
        service.WaitForExit();
        return service.ExitCode;
    }

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(nint path, nint[] arguments);
}
