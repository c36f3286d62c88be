using System.Text;

namespace GgaFast.Mpi;

/// <summary>Where a rank runs. <paramref name="Cores"/> names those that it may use, as the system lists them.</summary>
internal sealed record Member(int Rank, string Host, string Cluster, string Cores)
{
    private const int Fields = 4;

    public static Member Own(int rank, string? cluster) =>
        new(rank, Environment.MachineName, cluster ?? Environment.MachineName, AllowedCores());

    /// <summary>Reads any number of packed members, and sorts them by rank.</summary>
    public static Member[] UnpackAll(byte[] bytes) =>
        [
            .. Encoding
                .UTF8.GetString(bytes)
                .Split('\0')
                .SkipLast(1)
                .Chunk(Fields)
                .Select(fields => new Member(int.Parse(fields[0], null), fields[1], fields[2], fields[3]))
                .OrderBy(member => member.Rank),
        ];

    public byte[] Pack() => Encoding.UTF8.GetBytes($"{Rank}\0{Host}\0{Cluster}\0{Cores}\0");

    /// <summary>Ranks that may use the same cores share them. One that the launcher has bound to its own has them all.</summary>
    public int ShareOf(int cores, IEnumerable<Member> all) =>
        Math.Clamp(cores / all.Count(other => other.Host == Host && other.Cores == Cores), 1, SolveOptions.MostThreads);

    private static string AllowedCores()
    {
        const string Status = "/proc/self/status";
        IEnumerable<string> lines = File.Exists(Status) ? File.ReadLines(Status) : [];
        return lines.FirstOrDefault(line => line.StartsWith("Cpus_allowed_list", StringComparison.Ordinal)) ?? "";
    }
}
