using CsCheck;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast.Tests.Core.Segments;

public class ExchangeTests
{
    [Fact]
    public void An_exchange_loses_and_repeats_no_individual() =>
        Gen.Select(Gen.Int[1, 7], Gen.Int[1, 7], Gen.Int[1, 9], Gen.Bool, Gen.Int[0, 20])
            .Sample(Exchanged, seed: "0000000000001", iter: 200, threads: 1);

    private static void Exchanged(int count, int clusters, int size, bool gather, int round)
    {
        // Each individual is marked by the one customer that it serves.
        SearchProblem problem = Problems.Generated(count * size).ForSearch();
        Segment Outgoing(int number) => gather ? Segment.Of(number, count, size) : new(0, size * 4 / 5);
        Island[] islands =
        [
            .. Enumerable
                .Range(0, count)
                .Select(number => new Island(problem, number, size) { Outgoing = Outgoing(number) }),
        ];
        int[] allMarks = [.. Enumerable.Range(0, count * size)];
        foreach (int mark in allMarks)
            islands[mark / size].Store(mark % size, new([mark], [1], [0], [.. allMarks.Except([mark])]));

        var transport = new InProcessTransport(count, Math.Min(clusters, count));
        var exchange = new Exchange(
            transport,
            new(problem),
            gather ? ExchangeKind.AllGather : ExchangeKind.Scatter,
            synchronous: true
        );
        exchange.Run(islands, round, sendIndividuals: true, Signals.None);

        int[][] marks = Array.ConvertAll(islands, island =>
            Enumerable.Range(0, size).Select(place => island.Population[place].Visits[0]).ToArray()
        );
        IEnumerable<int> sent = islands.SelectMany(island =>
            Enumerable.Range((island.Number * size) + island.Outgoing.Lower, island.Outgoing.Count)
        );
        if (gather)
            Assert.All(marks, own => Assert.Equal(sent, own));
        else
            Assert.Equal(allMarks, marks.SelectMany(own => own).Order());
        if (!gather && size * 4 / 5 >= count)
            Assert.All(marks, own => Assert.Equal(count, own.DistinctBy(mark => mark / size).Count()));
    }
}
