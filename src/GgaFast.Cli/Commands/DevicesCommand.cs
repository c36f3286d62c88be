using System.CommandLine;
using System.Text;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Experiments.Charts;
using GgaFast.Formats;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;
using GgaFast.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Cpu;
using GgaFast.Parameters;

namespace GgaFast.Cli.Commands;

internal sealed class DevicesCommand : Command
{
    private readonly Terminal terminal;
    private readonly Option<string?> check = Flags.Choice(
        "--check",
        ["cuda", "opencl", "emulator"],
        "Run both algorithms on this back end and on the CPU, compare the plans, and print the moves per second of each."
    );
    private readonly Option<int?> device = Flags.Whole("--device", 0, 1023, "Which device to check. [default: 0]");

    public DevicesCommand(Terminal terminal)
        : base("devices", "List the vector width and the GPUs found, or check one against the CPU.")
    {
        this.terminal = terminal;
        this.AddAll(check, device);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(check) is { } kind)
            return Check(Enum.Parse<GpuKind>(kind, ignoreCase: true), parsed.GetValue(device) ?? 0);
        return parsed.GetValue(device) is null ? List() : throw new InputException("--device needs --check");
    }

    private int List()
    {
        terminal.Out.WriteLine($"simd: {VectorWidths.Widest.Describe()}, {Environment.ProcessorCount} cores");
        foreach (GpuKind kind in Enum.GetValues<GpuKind>())
        {
            string name = kind.ToString().ToLowerInvariant();
            IEnumerable<string> lines = GpuProcessor
                .List(kind)
                .Select((description, number) => $"{name} {number}: {description}");
            foreach (string line in lines.DefaultIfEmpty($"{name}: no device"))
                terminal.Out.WriteLine(line);
        }

        return ExitCode.Success;
    }

    private int Check(GpuKind kind, int number)
    {
        using var gpu = GpuProcessor.Open(kind, number);
        var cpu = new CpuProcessor(Environment.ProcessorCount, VectorWidths.Widest);
        bool isSlow = kind == GpuKind.Emulator;
        string instance = Generator.Write(isSlow ? 8 : 1000, seed: 1, Spread.Mixed, RouteLength.Short);
        ParsedProblem file = ProblemReader.Read(Source.Of("check", Encoding.UTF8.GetBytes(instance)), new());
        bool agree = true;
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            var options = new SolveOptions
            {
                Algorithm = algorithm,
                Lanes = gpu.TasksAtOnce,
                Generations = isSlow ? 1 : 2,
                Parameters = new Dictionary<string, double>
                {
                    [PaperParameters.Population.Name] = gpu.TasksAtOnce,
                    [PaperParameters.Rounds.Name] = 10,
                    [RunParameters.StepsPerCustomer.Name] = isSlow ? 1 : RunParameters.StepsPerCustomer.Default,
                    [RunParameters.LeastStepsPerCustomer.Name] = isSlow
                        ? 1
                        : RunParameters.LeastStepsPerCustomer.Default,
                },
            };
            agree &=
                TimedPlan(file, options with { Processor = cpu }) == TimedPlan(file, options with { Processor = gpu });
        }

        terminal.Out.WriteLine(
            agree
                ? "the device gives exactly the CPU's plans"
                : "the device's plans differ from the CPU's; do not use it"
        );
        terminal.Out.Write($"\n{Report(file, cpu, gpu, agree, seconds: isSlow ? 0.5 : 10).Markdown()}");
        return agree ? ExitCode.Success : ExitCode.Incomplete;
    }

    /// <summary>What the owner of a card can paste into a report.</summary>
    private static TextTable Report(ParsedProblem file, Processor cpu, GpuProcessor gpu, bool agree, double seconds)
    {
        string[] Row(string name, Processor processor, string driver, string equal)
        {
            var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds), Processor = processor };
            var (report, statistics) = Solver.Run(new(file.Problem, options));
            return
            [
                name,
                driver,
                equal,
                TextTable.Fixed(statistics.MovesPerSecond, 0),
                TextTable.Fixed(report.Cost, 1),
            ];
        }

        return new(
            $"GgaFast {typeof(Solver).Assembly.GetName().Version!.ToString(3)} on {file.Problem.Customers.Count} customers",
            ["Hardware", "Driver", "Equal plans", "Moves per second", $"Cost after {NumberText.Of(seconds)} s"],
            [
                Row(cpu.Description, cpu, "-", "-"),
                Row($"The same with {gpu.Description}", gpu, gpu.Driver, agree ? "yes" : "no"),
            ]
        );
    }

    /// <summary>A first, short run compiles the code, and the second is timed.</summary>
    private string TimedPlan(ParsedProblem file, SolveOptions options)
    {
        Solver.Run(new(file.Problem, options with { Generations = 1 }));
        var (report, statistics) = Solver.Run(new(file.Problem, options));
        string run = $"{options.Algorithm.ToString().ToLowerInvariant()} on {options.Processor!.Description}";
        terminal.Out.WriteLine(
            FormattableString.Invariant(
                $"{run}: cost {report.Cost:0.000}, {statistics.MovesPerSecond:0} moves per second"
            )
        );
        return SolFormat.Write(new(file, report));
    }
}
