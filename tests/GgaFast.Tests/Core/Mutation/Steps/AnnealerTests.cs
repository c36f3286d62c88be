using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Steps;
using GgaFast.Routing.Planes;

namespace GgaFast.Tests.Core.Mutation.Steps;

public class AnnealerTests
{
    [Fact]
    public void A_penalty_in_lanes_is_near_the_exact_one_until_it_is_dear_and_is_zero_only_for_no_violation() =>
        Problems.ForSeeds(400, seed =>
        {
            var random = new Random(seed);
            int priceShift = random.Next(10);
            long penalty = 64 + random.NextInt64(1L << random.Next(31));
            int amount = 1 + random.Next(1 << random.Next(31));
            LanePenalty lanes = default;
            lanes.Set(penalty, priceShift);

            double exact = Math.Min(Math.ScaleB((double)amount * penalty, -Penalties.Shift - priceShift), Prices.Dear);
            Assert.InRange(
                lanes.Of<PlainLanes>(amount)[0],
                Math.Max(1, 0.95 * exact),
                Math.Min((1.02 * exact) + 64, Prices.Dear)
            );
            Assert.Equal(0, lanes.Of<PlainLanes>(0)[0]);
        });

    [Fact]
    public void A_forbidden_violation_is_refused_beside_the_best_of_detours()
    {
        LanePenalty lanes = default;
        lanes.Forbid();
        Assert.True(lanes.Of<PlainLanes>(1)[0] - Prices.Dear >= Prices.Refused);
        Assert.Equal(0, lanes.Of<PlainLanes>(0)[0]);
    }

    [Fact]
    public void The_header_has_room_for_its_entries() =>
        Assert.InRange(2 * (int)WideSetting.End, (int)Setting.End, TaskLayout.HeaderLength);
}
