using System.Text;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Tests.Support;

/// <summary>Where the tests find the repository's files and the public data.</summary>
internal static class Files
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string Sample(string name) => Path.Combine(Root, "samples", name);

    public static string Fixture(string name) => Path.Combine(Root, "tests", "GgaFast.Tests", "Fixtures", name);

    /// <summary>Skips the test if the public data is not beside the repository.</summary>
    public static string Shared(string path)
    {
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Skip.IfNot(
            Directory.Exists(Path.Combine(folder, "instances")),
            "The public benchmark data is not in a folder 'shared' beside the repository."
        );
        return Path.Combine(folder, path);
    }

    public static ParsedProblem Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static ParsedProblem Read(byte[] bytes, ReadOptions? options = null) =>
        ProblemReader.Read(Source.Of("day", bytes), options ?? new());

    public static ParsedProblem Open(string path, ReadOptions? options = null) =>
        ProblemFile.Load(path, options ?? new()).Parsed;

    public static string Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "GgaFast.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

/// <summary>A folder that is removed with the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("ggafast-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
