using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace GgaFast.Tests.Architecture;

/// <summary>Folders depend one way. Public types all have their library's namespace, so types are placed by their files.</summary>
public partial class LayerTests
{
    /// <summary>The folders of each project, lowest first. A dot is the project's own folder.</summary>
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["src/GgaFast.Core"] =
        [
            "Model",
            "Description",
            "Profiling",
            "Verification/Reports",
            "Verification/Scheduling",
            "Verification/Rules",
            "Verification",
            "Parameters",
            "Randomness",
            "Encoding/Units",
            "Encoding/Adjustment",
            "Encoding",
            "Dispatch",
            "Routing/State",
            "Routing/Planes",
            "Routing/Walks",
            "Routing/Rules",
            "Routing/Linked",
            "Routing",
            "Population",
            "Mutation",
            "Mutation/Steps",
            "Mutation/Cpu",
            "Operators",
            "Operators/Planning",
            "Operators/Polish",
            "Operators/Start",
            "Operators/Selection",
            "Operators/Crossover",
            "Operators/Survival",
            "Operators/Paper",
            "Segments",
            "Evolution/Stages",
            "Evolution/Fast",
            "Evolution/Checkpoints",
            "Evolution/Requests",
            "Evolution",
            ".",
        ],
        ["src/GgaFast.Formats"] =
        [
            "Text",
            "Roads",
            "Reading",
            "Tables/Cells",
            "Tables/Sheets",
            "Tables/Columns",
            "Tables/Matrices",
            "Tables",
            "Benchmarks",
            "Json",
            "Plans",
            "Requests",
            ".",
        ],
        ["src/GgaFast.Experiments"] = ["Charts", "Campaigns", "Statistics", "Reproduction"],
        ["src/GgaFast.Cli"] = ["Output", "Running", "Options", "Benchmarking", "Commands", "."],
        ["src/GgaFast.Service"] = ["Policy", "Uploads", "Storage", "Jobs", "Routes", "."],
        ["src/GgaFast.Mpi"] = ["Libraries", "."],
        ["kernels/GgaFast.Kernels.Gpu"] = ["."],
        ["kernels/GgaFast.Kernels.Simd"] = ["Memory", "Lanes", "."],
    };

    private static readonly ArchUnitNET.Domain.Architecture Code = new ArchLoader()
        .LoadAssemblies([.. Layers.Keys.Select(project => System.Reflection.Assembly.Load(AssemblyOf(project)))])
        .Build();

    public static TheoryData<string> Projects => [.. Layers.Keys];

    [Fact]
    public void Every_project_of_the_product_has_its_layers()
    {
        IEnumerable<string> projects =
            from parent in (string[])["src", "kernels"]
            from folder in new DirectoryInfo(System.IO.Path.Combine(Files.Root, parent)).EnumerateDirectories()
            where folder.EnumerateFiles("*.csproj").Any()
            select $"{parent}/{folder.Name}";
        Assert.Equal(projects.Order(), Layers.Keys.Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_folder_uses_only_those_below_it_so_there_is_no_cycle(string project)
    {
        Dictionary<string, string> folderOf = FoldersOfTypes(project);
        Assert.Equal(Layers[project].Order(), folderOf.Values.Distinct().Order());
        int LayerOf(IType type) =>
            Array.IndexOf(Layers[project], folderOf.GetValueOrDefault(OutermostName().Match(type.FullName).Value));
        foreach (var (layer, folder) in Layers[project].Index())
        {
            IEnumerable<IType> higher = Code.Types.Where(type => LayerOf(type) > layer);
            IEnumerable<IType> own = Code.Types.Where(type => LayerOf(type) == layer);
            Assert.NotEmpty(own);
            Types().That().Are(own).Should().NotDependOnAny(higher).Because($"{folder} lies below them").Check(Code);
        }
    }

    [Fact]
    public void The_search_knows_no_file_console_MPI_or_ILGPU()
    {
        IEnumerable<IType> core = Code.Types.Where(type =>
            type.Assembly.Name.StartsWith("GgaFast.Core", StringComparison.Ordinal)
        );
        string[] used =
        [
            .. core.SelectMany(type => type.Dependencies).Select(dependency => dependency.Target.FullName).Distinct(),
        ];
        Assert.Contains("System.Math", used);
        Assert.DoesNotContain(used, name =>
            Regex.IsMatch(name, @"^(System\.Console|System\.IO\.(File|Directory)|MPI\.|ILGPU\.)")
        );
    }

    private static string AssemblyOf(string project) =>
        project == "src/GgaFast.Cli" ? "ggafast" : project.Split('/')[^1];

    private static Dictionary<string, string> FoldersOfTypes(string project)
    {
        string root = System.IO.Path.Combine(Files.Root, project);
        Dictionary<string, string> folderOf = [];
        foreach (string path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string folder = System
                .IO.Path.GetRelativePath(root, System.IO.Path.GetDirectoryName(path)!)
                .Replace('\\', '/');
            if (folder.Split('/')[0] is "bin" or "obj")
                continue;
            string source = File.ReadAllText(path);
            string space = NamespaceLine().Match(source).Groups[1].Value;
            foreach (Match declaration in Declaration().Matches(source))
                folderOf[$"{space}.{declaration.Groups[1].Value}"] = folder;
        }

        return folderOf;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^(?:public|internal) (?:[a-z]+ )+(\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^[\w.]+")]
    private static partial Regex OutermostName();
}
