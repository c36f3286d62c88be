using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Experiments.Charts;
using GgaFast.Mpi;

namespace GgaFast.Cli.Commands;

internal sealed class GridCommand : Command
{
    public GridCommand(Terminal terminal)
        : base(
            "grid",
            "Under mpiexec: show hosts and clusters, and measure latency and bandwidth within and between clusters."
        )
    {
        Option<string?> cluster = Flags.Text("--cluster", "NAME", "This rank's cluster. [default: its host]");
        Option<int?> rounds = Flags.Whole(
            "--rounds",
            1,
            100_000,
            "The round trips whose median is the latency. [default: 21]"
        );
        this.AddAll(cluster, rounds, Flags.Switch("--mpi", "Implied."));
        SetAction(parsed =>
            MpiRunner.Join(parsed.GetValue(cluster), terminal, job =>
                Measure(job, parsed.GetValue(rounds) ?? 21, terminal)
            )
        );
    }

    private static int Measure(MpiJob job, int rounds, Terminal terminal)
    {
        List<Link> links = LinkProbe.Measure(
            job,
            BitConverter.ToInt32(job.All.Broadcast(() => BitConverter.GetBytes(rounds)))
        );
        if (job.Rank != 0)
            return ExitCode.Success;
        var ranksByHost = job.Members.GroupBy(member => (member.Cluster, member.Host), member => member.Rank);
        string[][] hosts =
        [
            .. ranksByHost.Select(ranks => new[] { ranks.Key.Cluster, ranks.Key.Host, string.Join(' ', ranks) }),
        ];
        terminal.Out.WriteLine(new TextTable($"{job.Size} ranks", ["Cluster", "Host", "Ranks"], hosts).Markdown());
        var table = new TextTable(
            "Links",
            ["Link", "Ranks", "Round trip, ms", "Mbit/s"],
            [.. links.Select(link => Row(job, link))]
        );
        terminal.Out.Write(
            links.Count == 0 ? "There is no link to measure; start more ranks with mpiexec.\n" : table.Markdown()
        );
        return ExitCode.Success;
    }

    private static string[] Row(MpiJob job, Link link)
    {
        string first = job.Members[link.From].Cluster;
        string second = job.Members[link.To].Cluster;
        string name = first == second ? $"within {first}" : $"between {first} and {second}";
        return
        [
            name,
            $"{link.From} and {link.To}",
            TextTable.Fixed(1000 * link.RoundTripSeconds, 3),
            TextTable.Fixed(link.BitsPerSecond / 1e6, 1),
        ];
    }
}
