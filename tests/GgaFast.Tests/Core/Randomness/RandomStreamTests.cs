using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Randomness;

public class RandomStreamTests
{
    [Fact]
    public void It_draws_the_published_SplitMix64_sequence() => Assert.Equal(0xE220A839, new RandomStream(0).Bits());

    [Fact]
    public void Forks_differ_by_name_alone()
    {
        var stream = new RandomStream(5);
        Assert.Equal(stream.Fork(1).Bits(), stream.Fork(1).Bits());
        Assert.NotEqual(stream.Fork(1).Bits(), stream.Fork(2).Bits());
    }

    [Fact]
    public void An_exponential_draw_has_about_its_mean()
    {
        var stream = new RandomStream(1);
        Assert.InRange(Enumerable.Range(0, 20_000).Average(_ => stream.Exponential(1000)), 950, 1050);
    }
}
