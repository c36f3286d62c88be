using GgaFast.Evolution.Checkpoints;
using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Tests.Core.Evolution.Checkpoints;

public class StateCodecTests
{
    [Fact]
    public void Fields_come_back_by_name_and_a_cut_body_is_refused_or_lacks_whole_fields() =>
        Problems.ForSeeds(100, seed =>
        {
            var random = new Random(seed);
            var state = new SavedState();
            state.PutWhole("whole", random.NextInt64());
            state.PutReal("réal", random.NextDouble());
            state.PutFlag("flag", seed % 2 == 0);
            state.PutList("list", [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(-9, 9))]);
            byte[] body = StateCodec.Pack(state);
            Assert.Equal(state.Fields, StateCodec.Unpack(body, version: 2).Fields);

            Exception? refusal = Record.Exception(() =>
                Assert.All(StateCodec.Unpack(body.AsSpan(0, seed % body.Length), version: 2).Fields, each =>
                    Assert.Equal(state.Fields[each.Key], each.Value)
                )
            );
            Assert.True(refusal is null or SegmentException, refusal?.ToString());
        });

    [Fact]
    public void A_field_that_was_not_saved_reads_as_zero()
    {
        var state = new SavedState();
        Assert.Equal((0, 0.0, false, 0), (state.Whole("a"), state.Real("b"), state.Flag("c"), state.List("d").Length));
    }
}
