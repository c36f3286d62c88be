using GgaFast.Formats;
using GgaFast.Formats.Requests;

namespace GgaFast.Tests.Formats.Requests;

public class SearchOptionsTests
{
    [Theory]
    [InlineData("population 3", "population.size=3")]
    [InlineData(
        "algorithm paper|population 3|genes customers|rounds 0",
        "paper.population=3 paper.vehicle-genes=0 paper.rounds=0"
    )]
    [InlineData("algorithm PAPER|tournament 3|crossover-rate .5", "paper.tournament=3 paper.crossover-rate=0.5")]
    [InlineData("exchange scatter|mutation-rate 0.5", "exchange.scatter-share=0.5")]
    [InlineData(
        "set start.exact=OFF|set repair.hot = 1e-1|population 2|set population.size=2",
        "start.exact=0 repair.hot=0.1 population.size=2"
    )]
    public void A_short_form_sets_its_parameter(string options, string parameters) =>
        Assert.Equal(Settings.Of(parameters), Parse(options).Parameters);

    [Theory]
    [InlineData("set repair.hot", "--set takes NAME=VALUE, as in repair.hot=0.5, not 'repair.hot'")]
    [InlineData("set repair.hot=warm", "--set: repair.hot takes a number from 0.001 to 20, not 'warm'")]
    [InlineData("set repair.hot=", "--set: repair.hot takes a number from 0.001 to 20, not ''")]
    [InlineData("set repair.ht=1", "--set: there is no parameter 'repair.ht'; the nearest name is repair.hot")]
    [InlineData("set repair.hot=1|set repair.hot=2", "--set: repair.hot is given two values")]
    [InlineData("set population.size=2|population 3", "--population: population.size is given two values")]
    [InlineData("rounds 3", "--rounds needs --algorithm paper")]
    [InlineData("clusters 3|islands 2", "--clusters needs at least as many --islands")]
    [InlineData("generations 1.5", "--generations takes a whole number from 0 to 2147483647, not '1.5'")]
    public void A_wrong_option_is_refused_by_its_name(string options, string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Parse(options)).Message);

    private static SolveOptions Parse(string options) =>
        SearchOptions.Parse(
            new(
                options.Split('|').Select(option => option.Split(' ', 2)).Select(words => (words[0], words[1])),
                prefix: "--"
            )
        );
}
