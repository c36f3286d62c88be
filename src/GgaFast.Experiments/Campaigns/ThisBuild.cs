using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The program and the machine that are running, as a campaign names them.</summary>
internal static class ThisBuild
{
    public static string Version => BuildStamp.Of(typeof(ThisBuild).Assembly).Version;

    public static string Commit => BuildStamp.Of(typeof(ThisBuild).Assembly).Commit;

    public static string Cpu { get; } = ReadCpu();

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
