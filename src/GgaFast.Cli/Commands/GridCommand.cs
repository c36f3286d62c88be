using System.CommandLine;
using GgaFast.Experiments;
using GgaFast.Mpi;

namespace GgaFast.Cli.Commands;

internal sealed class GridCommand : Command
{
    public GridCommand(Terminal terminal)
        : base("grid", "Under mpiexec: show hosts and clusters, and measure latency and bandwidth within and between clusters.")
    {
        Option<string?> cluster = Flags.Text("--cluster", "NAME", "This rank's cluster. [default: its host]");
        Option<int?> rounds = Flags.Whole("--rounds", 1, 100_000, "The round trips whose median is the latency. [default: 21]");
        this.AddAll(cluster, rounds, Flags.Switch("--mpi", "Implied."));
        SetAction(parsed => MpiRunner.Join(parsed.GetValue(cluster), terminal, job => Measure(job, parsed.GetValue(rounds) ?? 21, terminal)));
    }

    private static int Measure(MpiJob job, int rounds, Terminal terminal)
    {
        List<Link> links = LinkProbe.Measure(job, BitConverter.ToInt32(job.Broadcast(() => BitConverter.GetBytes(rounds))));
        if (job.Rank != 0)
            return ExitCode.Success;
        string Name(Link link) => (job.Members[link.From].Cluster, job.Members[link.To].Cluster) is var (first, second) && first == second ? $"within {first}" : $"between {first} and {second}";
        string[][] hosts = [.. job.Members.Index().GroupBy(member => member.Item, member => member.Index).Select(ranks => new[] { ranks.Key.Cluster, ranks.Key.Host, string.Join(' ', ranks) })];
        terminal.Out.WriteLine(new TextTable($"{job.Size} ranks", ["Cluster", "Host", "Ranks"], hosts).Markdown());
        terminal.Out.Write(links.Count == 0 ? "There is no link to measure; start more ranks with mpiexec.\n" : new TextTable("Links", ["Link", "Ranks", "Round trip, ms", "Mbit/s"],
            [.. links.Select(link => new[] { Name(link), $"{link.From} and {link.To}", TextTable.Fixed(1000 * link.RoundTripSeconds, 3), TextTable.Fixed(link.BitsPerSecond / 1e6, 1) })]).Markdown());
        return ExitCode.Success;
    }
}
