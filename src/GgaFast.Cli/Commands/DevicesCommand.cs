using System.CommandLine;
using System.Text;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Text;
using GgaFast.Kernels.Gpu;
using GgaFast.Kernels.Simd;

namespace GgaFast.Cli.Commands;

internal sealed class DevicesCommand : Command
{
    private readonly Terminal terminal;

    public DevicesCommand(Terminal terminal)
        : base("devices", "List the vector width and the GPUs found, or check one against the CPU.")
    {
        this.terminal = terminal;
        Option<string?> check = Flags.Choice("--check", ["cuda", "opencl", "emulator"], "Run both algorithms on this back end and on the CPU, compare the plans, and print the moves per second of each.");
        Option<int?> device = Flags.Whole("--device", 0, 1023, "Which device to check. [default: 0]");
        this.AddAll(check, device);
        SetAction(parsed => parsed.GetValue(check) is { } kind ? Check(kind, parsed.GetValue(device))
            : parsed.GetValue(device) is null ? List() : throw new InputException("--device needs --check"));
    }

    private int List()
    {
        terminal.Out.WriteLine($"simd: {VectorWidths.Widest.Describe()}, {Environment.ProcessorCount} cores");
        foreach (string kind in GpuSource.Kinds)
        {
            foreach (string line in GpuSource.List(kind).Select((device, number) => $"{kind} {number}: {device}").DefaultIfEmpty($"{kind}: no device"))
                terminal.Out.WriteLine(line);
        }

        return ExitCode.Success;
    }

    private int Check(string kind, int? number)
    {
        using GpuSource device = GpuSource.Open(kind, number, 0, Environment.ProcessorCount);
        var cpu = new CpuSource(Environment.ProcessorCount, VectorWidths.Widest);
        bool toy = kind == "emulator", agree = true;
        var file = ProblemFile.Read(Source.Of("check", Encoding.UTF8.GetBytes(Generator.Write(toy ? 8 : 1000, 1, Layout.Mixed, RouteLength.Short))), new());
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            // The first run on each side compiles its code, and the second is timed.
            string[] plans = [.. ((IBackendSource[])[cpu, device]).Select(backend =>
            {
                var settings = new SearchSettings { Backend = backend, Lanes = device.Lanes, Population = algorithm == Algorithm.Paper ? device.Lanes : null };
                Solver.Run(file.Problem, new() { Algorithm = algorithm, Generations = algorithm == Algorithm.Paper ? 1 : 0 }, settings, null, default);
                var (report, statistics) = Solver.Run(file.Problem, new() { Algorithm = algorithm, Generations = toy ? 1 : 2 }, settings, null, default);
                terminal.Out.WriteLine(FormattableString.Invariant($"{algorithm.ToString().ToLowerInvariant()} on {backend.Description}: cost {report.Cost:0.000}, {statistics.MovesPerSecond:0} moves per second"));
                return SolFormat.Write(new(file, report));
            })];
            agree &= plans[0] == plans[1];
        }

        terminal.Out.WriteLine(agree ? "the device gives exactly the CPU's plans" : "the device's plans differ from the CPU's; do not use it");
        return agree ? ExitCode.Success : ExitCode.Incomplete;
    }
}
