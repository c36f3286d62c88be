using System.Reflection;
using System.Text.RegularExpressions;
using GgaFast.Parameters;

namespace GgaFast.Tests.Core.Parameters;

public class ParameterListTests
{
    [Fact]
    public void Each_parameter_has_a_plain_name_a_default_in_its_range_and_a_description() =>
        Assert.All(SearchParameter.All, parameter =>
        {
            Assert.Matches(@"^[a-z-]+\.[a-z-]+$", parameter.Name);
            Assert.True(parameter.Min < parameter.Max && parameter.Allows(parameter.Default));
            Assert.Matches(@"^[A-Z].{30,}\.$", parameter.Description);
        });

    [Fact]
    public void The_search_reads_every_parameter()
    {
        string folder = Path.Combine(Files.Root, "src", "GgaFast.Core");
        string source = string.Concat(
            Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
        );
        FieldInfo[] declared =
        [
            .. typeof(Tuning)
                .Assembly.GetTypes()
                .SelectMany(type => type.GetFields())
                .Where(each =>
                    each.FieldType.IsSubclassOf(typeof(SearchParameter)) || each.FieldType == typeof(ByRouteLength)
                ),
        ];
        Assert.NotEmpty(declared);
        Assert.All(declared, each =>
            Assert.True(Regex.IsMatch(source, $@"\b{each.DeclaringType!.Name}\.{each.Name}\b(?!\.Name)"), each.Name)
        );
    }

    [Fact]
    public void Every_name_that_was_released_is_still_taken_and_every_new_one_is_recorded()
    {
        string[] released = File.ReadAllLines(Files.Fixture("parameter-names.txt"));
        Assert.All(released, name => Assert.Null(Record.Exception(() => ParameterList.Current.Find(name))));
        Assert.Empty(SearchParameter.All.Select(parameter => parameter.Name).Except(released));
    }

    [Theory]
    [InlineData("repair.regoin", "repair.region")]
    [InlineData("Repair_Hot", "repair.hot")]
    [InlineData("tournament", "paper.tournament")]
    [InlineData("edge-assembly", "crossover.edge-assembly")]
    public void A_wrong_name_is_refused_with_the_nearest(string typed, string nearest) =>
        Assert.EndsWith(
            $"the nearest name is {nearest}",
            Assert.Throws<ParameterException>(() => ParameterList.Current.Find(typed)).Message
        );
}
