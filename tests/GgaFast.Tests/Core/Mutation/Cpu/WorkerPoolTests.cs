using GgaFast.Mutation.Cpu;

namespace GgaFast.Tests.Core.Mutation.Cpu;

public class WorkerPoolTests
{
    [Fact]
    public void Every_item_is_worked_on_once()
    {
        using var pool = new WorkerPool(3);
        var visits = new int[500];
        pool.ForEach(visits.Length, (item, _) => Interlocked.Increment(ref visits[item]));
        Assert.All(visits, count => Assert.Equal(1, count));
    }

    [Fact]
    public void A_failure_reaches_the_caller_and_the_pool_goes_on()
    {
        using var pool = new WorkerPool(2);
        Assert.Throws<FormatException>(() => pool.ForEach(9, (_, _) => throw new FormatException()));
        int done = 0;
        pool.ForEach(9, (_, _) => Interlocked.Increment(ref done));
        Assert.Equal(9, done);
    }
}
