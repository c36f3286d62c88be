using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The program and the machine that are running, as a campaign names them.</summary>
internal static class ThisBuild
{
    public static string Version => typeof(Solver).Assembly.GetName().Version!.ToString(3);

    /// <summary>It ends in "-dirty" if the build had changes that were not committed.</summary>
    public static string Commit { get; } = ReadCommit();

    public static string Cpu { get; } = ReadCpu();

    private static string ReadCommit()
    {
        var stamps = typeof(ThisBuild).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return stamps.FirstOrDefault(stamp => stamp.Key == "Commit")?.Value is { Length: > 0 } commit
            ? commit
            : "unknown";
    }

    private static string ReadCpu()
    {
        if (!X86Base.IsSupported)
            return RuntimeInformation.ProcessArchitecture.ToString();
        int[] words =
        [
            .. Enumerable
                .Range(2, 3)
                .Select(leaf => X86Base.CpuId(int.MinValue + leaf, 0))
                .SelectMany(id => new[] { id.Eax, id.Ebx, id.Ecx, id.Edx }),
        ];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words.AsSpan())).Trim('\0', ' ');
    }
}
