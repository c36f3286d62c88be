using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Scorecard;

var data = new Argument<string[]>("FOLDER")
{
    Description =
        $"Where the sets are, as the subfolders {string.Join(", ", Measure.All.Select(each => each.Set.Folder).Distinct())}.",
    Arity = ArgumentArity.OneOrMore,
};
var baseline = new Option<string>("--baseline")
{
    HelpName = "ggafast.dll",
    Description = "The earlier build.",
    Required = true,
};
var output = new Option<string>("--output")
{
    HelpName = "FILE.csv",
    Description = "A campaign file with every run. It is resumed if it exists.",
    Required = true,
};
var only = new Option<string[]>("--only") { HelpName = "MEASURE", Description = "Repeatable. [default: all]" };
only.AcceptOnlyFromAmong([.. Measure.All.Select(measure => measure.Name)]);
Option<int?> seeds = Flags.Whole("--seeds", 1, 1000, "For runs of up to a minute; longer ones have one. [default: 3]");
Option<int?> every = Flags.Whole(
    "--every",
    1,
    1000,
    "Take only every Nth instance of each set, for a quick look. [default: 1]"
);

var root = new RootCommand(
    "Runs this build and an earlier one in turn on every set of the scorecard, and verifies every plan."
)
{
    data,
    baseline,
    output,
    only,
    seeds,
    every,
};
root.SetAction(parsed =>
{
    try
    {
        var runs = new Runs(parsed.GetValue(baseline)!, new CampaignFile(parsed.GetValue(output)));
        var card = new Card(runs, parsed.GetValue(data)!, parsed.GetValue(seeds) ?? 3, parsed.GetValue(every) ?? 1);
        string[] chosen = parsed.GetValue(only) ?? [];
        Console.Write(
            card.Fill(Measure.All.Where(measure => chosen.Length == 0 || chosen.Contains(measure.Name))).Markdown()
        );
        return ExitCode.Success;
    }
    catch (InputException fault)
    {
        return new Terminal(Console.Out, Console.Error).Fail(fault.Message);
    }
});
return root.Parse(args).Invoke();
