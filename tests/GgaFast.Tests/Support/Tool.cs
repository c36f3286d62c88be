using System.Diagnostics;
using GgaFast.Cli;

namespace GgaFast.Tests.Support;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public override string ToString() => $"exit code {Code}\n{Out}\n{Error}";

    /// <summary>The one line of a refusal.</summary>
    public string Refusal
    {
        get
        {
            Assert.True(Code == 2 && Out.Length == 0, ToString());
            return Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }
    }

    public string Success
    {
        get
        {
            Assert.True(Code == 0, ToString());
            return Out;
        }
    }
}

/// <summary>Runs ggafast, in this process or as a program, and other programs.</summary>
internal static class Tool
{
    public static string[] Command => ["dotnet", typeof(Program).Assembly.Location];

    public static Outcome Run(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" };
        using StringWriter error = new() { NewLine = "\n" };
        return new(Program.Run(arguments, new(output, error)), output.ToString(), error.ToString());
    }

    /// <summary>Skips the test if the program is not installed.</summary>
    public static string Need(string program)
    {
        Skip.IfNot(
            Environment
                .GetEnvironmentVariable("PATH")!
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, program))),
            $"{program} is not installed."
        );
        return program;
    }

    /// <summary>The command that runs another program of the solution, which the tests' project has copied beside itself.</summary>
    public static string[] Built(string name) => ["dotnet", Path.Combine(AppContext.BaseDirectory, $"{name}.dll")];

    /// <summary>Runs one MPI rank for each command, on this machine.</summary>
    public static Outcome Launch(params IEnumerable<string[]> commands)
    {
        IEnumerable<string> ranks = commands.SelectMany(command => (string[])[":", "-n", "1", .. command]).Skip(1);
        return Spawn(
            [Need("mpiexec.mpich"), "-hosts", "127.0.0.1", "-iface", "lo", .. ranks],
            null,
            ("UCX_TLS", "self,sm")
        );
    }

    /// <summary>The same under Open MPI. Its launcher listens on every address, so it gets a network of its own.</summary>
    public static Outcome LaunchOpenMpi(params IEnumerable<string[]> commands)
    {
        IEnumerable<string> ranks = commands.SelectMany(command => (string[])[":", "-n", "1", .. command]).Skip(1);
        string[] isolated =
        [
            Need("unshare"),
            "--map-root-user",
            "--net",
            "sh",
            "-c",
            $"{Need("ip")} link set lo up && exec \"$@\"",
            "sh",
        ];
        string[] launcher = [Need("mpiexec.openmpi"), "--allow-run-as-root", "--oversubscribe", "--quiet"];
        return Spawn([.. isolated, .. launcher, "--mca", "pml", "ob1", "--mca", "btl", "self,vader", .. ranks]);
    }

    /// <summary>Runs a program to its end. <paramref name="meanwhile"/> may talk to it first.</summary>
    public static Outcome Spawn(
        string[] command,
        Action<Process>? meanwhile = null,
        params (string Name, string Value)[] variables
    )
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        using Process process = Process.Start(start)!;
        try
        {
            meanwhile?.Invoke(process);
            process.StandardInput.Close();
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> error = process.StandardError.ReadToEndAsync();
            Assert.True(process.WaitForExit(TimeSpan.FromMinutes(2)), "The program hangs.");
            return new(process.ExitCode, output.Result, error.Result);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
