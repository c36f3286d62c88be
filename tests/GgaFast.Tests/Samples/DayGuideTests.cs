namespace GgaFast.Tests.Samples;

public class DayGuideTests
{
    [Fact]
    public void Its_commands_run_in_their_order()
    {
        using var scratch = new Scratch();
        string Placed(string word)
        {
            if (word.StartsWith("samples/", StringComparison.Ordinal))
                return Path.Combine(Files.Root, word);
            return Path.HasExtension(word) ? scratch[word] : word;
        }

        IEnumerable<string> commands = File.ReadLines(Path.Combine(Files.Root, "docs", "day.md"))
            .Where(line => line.StartsWith("ggafast ", StringComparison.Ordinal));
        string[] answers = [.. commands.Select(line => Tool.Run([.. line.Split(' ').Skip(1).Select(Placed)]).Success)];
        Assert.Equal(5, answers.Length);
        Assert.StartsWith("B1\n  north at ", answers[2]);
        Assert.Contains("gains B1", answers[4]);
    }
}
