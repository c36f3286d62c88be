using System.Text;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Text;

namespace GgaFast.Tests.Experiments;

public class BestKnownTableTests
{
    [Theory]
    [InlineData("instance\tvehicles\tcost\trounding\tsource\nday\t7\t828.937\tnearest\tA, B\n")]
    [InlineData("Cost;Instance;Rounding;Vehicles\r\n828,937;DAY.txt;Round;7\r\n-;other;;\r\n")]
    public void A_table_gives_cost_vehicles_and_rounding_however_it_was_saved(string text)
    {
        BestKnownRow row = Read(text).Find("sets/day.txt")!;
        Assert.Equal((Rounding.Round, new BestKnown(828.937, 7)), (row.Rounding, row.For(Objective.Fleet)));
        Assert.Equal(new BestKnown(828.937, null), row.For(Objective.Distance));
    }

    [Theory]
    [InlineData("data/small/a.txt", 1.0)]
    [InlineData("data/large/a.txt", 2.0)]
    [InlineData("elsewhere/a.txt", null)]
    [InlineData("elsewhere/b.vrp", 3.0)]
    [InlineData("c.vrp.json", 4.0)]
    [InlineData("ab.txt", null)]
    public void An_instance_is_found_by_its_name_and_if_need_be_its_folder(string path, double? cost) =>
        Assert.Equal(cost, Read("instance,cost\nsmall/a,1\nlarge/a,2\nsmall/b,3\nc.vrp,4\n").Find(path)?.Cost);

    [Theory]
    [InlineData("name,value\na,1\n", "known: a table of best-known values needs the columns 'instance' and 'cost'")]
    [InlineData("instance,cost\na,0\n", "known, row 2, column 'cost': a gap needs a cost above zero")]
    [InlineData("instance,cost\na,cheap\n", "known, row 2, column 'cost':")]
    [InlineData("instance,cost\na,1\nA,2\n", "known, row 3, column 'instance': 'A' has other values")]
    [InlineData("instance,cost,vehicles\na,1,2.5\n", "known, row 2, column 'vehicles': a whole number")]
    [InlineData("instance,cost,rounding\na,1,up\n", "known, row 2, column 'rounding': exact, dimacs")]
    public void A_wrong_table_is_refused_with_its_place(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Any_cost_comes_back_under_either_decimal_mark() => Problems.ForSeeds(200, seed =>
        {
            double cost = Math.Round(1 + (seed / 7.0), seed % 5);
            string written = FormattableString.Invariant($"{cost}");
            Assert.Equal(cost, Read($"instance,cost\na,{written}\n").Find("a")!.Cost);
            Assert.Equal(cost, Read($"instance;cost\na;{written.Replace('.', ',')}\n").Find("a")!.Cost);
        });

    private static BestKnownTable Read(string text) => new(Source.Of("known", Encoding.UTF8.GetBytes(text)));
}
