using System.Buffers.Binary;
using System.IO.Hashing;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast.Tests.Core.Segments;

public class SegmentCodecTests
{
    [Fact]
    public void A_plan_comes_back_whole_in_two_bytes_a_customer_and_four_a_route() => Problems.ForSeeds(60, seed =>
        {
            (SegmentCodec codec, PlanBuilder plan, byte[] bytes) = Message(seed);
            SegmentMessage message = codec.Decode(bytes);
            PlanView back = codec.Unpack(Assert.Single(message.Parcels).Body.Span);
            Assert.Equal(
                (Signals.Stop, 3, 9),
                (message.Signals, message.Parcels[0].Island, message.Parcels[0].Position)
            );
            Assert.Equal(
                (int[])[.. plan.View.Visits, .. plan.View.RouteEnds, .. plan.View.Kinds],
                (int[])[.. back.Visits, .. back.RouteEnds, .. back.Kinds]
            );
            Assert.Equal(40 + (2 * back.Visits.Length) + (4 * back.RouteCount), bytes.Length);
        });

    [Fact]
    public void A_damaged_cut_or_foreign_message_is_refused() => Problems.ForSeeds(200, seed =>
        {
            (SegmentCodec codec, _, byte[] bytes) = Message(seed);
            Assert.Throws<SegmentException>(() => codec.Decode(bytes.AsMemory(0, seed % bytes.Length)));
            Assert.Contains(
                "another problem",
                Assert.Throws<SegmentException>(() => Message(seed + 1).Codec.Decode(bytes)).Message,
                StringComparison.Ordinal
            );
            bytes[seed % bytes.Length] ^= (byte)(1 << (seed / 1000 % 8));
            Assert.Throws<SegmentException>(() => codec.Decode(bytes));
        });

    [Fact]
    public void Lengths_under_a_valid_checksum_are_still_not_trusted() => Problems.ForSeeds(500, seed =>
        {
            (SegmentCodec codec, PlanBuilder plan, byte[] bytes) = Message(seed % 7);
            var random = new Random(seed);
            bytes[random.Next(16, bytes.Length - 8)] = (byte)random.Next(256);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^8), XxHash64.HashToUInt64(bytes.AsSpan(..^8)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? refusal = Record.Exception(() =>
                Assert.Equal(plan.View.Size, codec.Unpack(codec.Decode(bytes).Parcels[0].Body.Span).Size)
            );
            Assert.True(refusal is null or SegmentException, refusal?.ToString());
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
        });

    private static (SegmentCodec Codec, PlanBuilder Plan, byte[] Bytes) Message(int seed)
    {
        SearchProblem problem = Problems.Mixed(20, seed).ForSearch();
        var codec = new SegmentCodec(problem);
        PlanBuilder plan = ClusterStart.Build(problem, new((ulong)seed));
        return (codec, plan, codec.Encode(new(Signals.Stop, [new(3, 9, codec.Pack(plan.View))])));
    }
}
