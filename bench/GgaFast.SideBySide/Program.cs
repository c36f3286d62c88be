using System.CommandLine;
using GgaFast;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using GgaFast.Formats;
using GgaFast.SideBySide;

if (args is [OrTools.Command, var instance, var seconds, var seed, var plan, var rule])
    return OrTools.Solve(
        instance,
        double.Parse(seconds, null),
        int.Parse(seed, null),
        plan,
        Enum.Parse<Rounding>(rule, ignoreCase: true)
    );

var instances = new Argument<string[]>("INSTANCE")
{
    Description = "Files or folders.",
    Arity = ArgumentArity.OneOrMore,
};
var peers = new Option<string[]>("--peer")
{
    HelpName = "NAME=COMMAND",
    Description =
        "Repeatable. A single-threaded solver, whose shell command writes a .sol file. It is given {instance}, "
        + "{seconds}, {seed} and {output}. 'or-tools' alone is built in, and is the default.",
};
Option<double?> limit = Flags.Number(
    "--time-limit",
    "SECONDS",
    1,
    1e6,
    "Wall time for each solver, from its process's start. [default: 10]"
);
Option<int?> runs = Flags.Whole("--runs", 1, 1000, "[default: 1]");
Option<int?> cores = Flags.Whole(
    "--cores",
    1,
    1024,
    "A peer runs once on each, and its best plan counts. [default: all]"
);
Option<Rounding?> rounding = Flags.Choice<Rounding>("--rounding", "[default: dimacs]");
var output = new Option<string>("--output")
{
    HelpName = "FILE.csv",
    Description = "A campaign file, for 'ggafast compare'. It is resumed if it exists.",
    Required = true,
};
var root = new RootCommand("Runs GgaFast and its peers in turn, at equal wall time and cores, and verifies every plan.")
{
    instances,
    peers,
    limit,
    runs,
    cores,
    rounding,
    output,
};
root.SetAction(parsed =>
{
    try
    {
        var race = new Race(
            parsed.GetValue(limit) ?? 10,
            parsed.GetValue(cores) ?? Environment.ProcessorCount,
            parsed.GetValue(rounding) ?? Rounding.Dimacs
        );
        var campaign = new CampaignFile(parsed.GetValue(output));
        race.Run(
            Campaign.Instances(parsed.GetValue(instances)!),
            parsed.GetValue(peers) is { Length: > 0 } named ? named : [OrTools.Command],
            parsed.GetValue(runs) ?? 1,
            campaign
        );
        Console.Write(TextTable.Markdown(Summary.Tables(campaign.Runs)));
        return ExitCode.Success;
    }
    catch (InputException fault)
    {
        return new Terminal(Console.Out, Console.Error).Fail(fault.Message);
    }
});
return root.Parse(args).Invoke();
