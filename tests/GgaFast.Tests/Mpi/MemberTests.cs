using GgaFast.Mpi;

namespace GgaFast.Tests.Mpi;

public class MemberTests
{
    [Theory]
    [InlineData("0-7", "0-7", 4)]
    [InlineData("0-7", "8-15", 8)]
    public void Only_ranks_on_the_same_cores_divide_them(string own, string other, int threads)
    {
        Member[] all = [new(0, "host", "north", own), new(1, "host", "north", other), new(2, "far", "north", own)];
        Assert.Equal(threads, all[0].ShareOf(cores: 8, all));
    }

    [Fact]
    public void Members_come_back_in_the_order_of_their_ranks()
    {
        Member[] all = [new(0, "a", "nörth", ""), new(1, "b", "south", "0-1")];
        Assert.Equal(all, Member.UnpackAll([.. all[1].Pack(), .. all[0].Pack()]));
    }
}
