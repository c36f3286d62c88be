using System.Reflection;

namespace GgaFast.Formats.Text;

/// <summary>The release and the commit that an assembly was built from.</summary>
/// <param name="Version">Such as 1.0.0.</param>
/// <param name="Commit">It ends in "-dirty" if the build had changes that were not committed.</param>
internal sealed record BuildStamp(string Version, string Commit)
{
    public static BuildStamp Of(Assembly assembly)
    {
        string[] parts = assembly
            .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+');
        return new(parts[0], parts.ElementAtOrDefault(1) ?? "unknown");
    }
}
