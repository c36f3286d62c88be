using GgaFast.Kernels.Simd;

namespace GgaFast.Tests.Kernels;

/// <summary>Every operation of every kind of lanes that this processor has, against a plain loop.</summary>
public class LanesTests
{
    private interface ICheck
    {
        void Run(int seed);
    }

    public static TheoryData<int> Widths => [.. Enum.GetValues<VectorWidth>().Select(width => (int)width)];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Each_operation_gives_what_a_plain_loop_does(int bits) => Run(typeof(Operations<>), bits);

    [Theory]
    [MemberData(nameof(Widths))]
    public void Each_scan_gives_what_a_plain_loop_does(int bits) => Run(typeof(Scans<>), bits);

    private static void Run(Type check, int bits) =>
        Problems.ForSeeds(
            200,
            ((ICheck)Activator.CreateInstance(check.MakeGenericType(((VectorWidth)bits).LanesType()))!).Run
        );

    /// <summary>Random lanes that are small, so that many are equal, or else of any size.</summary>
    private abstract class Check<T> : ICheck
        where T : struct, ILanes<T>
    {
        protected IntBuffer Memory { get; } = new();

        protected Random Random { get; private set; } = new();

        protected int[] Left { get; private set; } = [];

        protected int[] Right { get; private set; } = [];

        public void Run(int seed)
        {
            Random = new(seed);
            Memory.Resize(4 * Lanes.Count);
            foreach (ref int value in Memory.Span)
                value = seed % 2 == 0 ? Random.Next(-4, 5) : Random.Next(int.MinValue, int.MaxValue);
            Left = [.. Memory.Span.Slice(3, Lanes.Count)];
            Right = [.. Memory.Span.Slice(21, Lanes.Count)];
            Compare(T.Load(Memory.Window, 3), T.Load(Memory.Window, 21));
        }

        protected abstract void Compare(T left, T right);

        protected void Same(Func<int, int> ofLane, T actual)
        {
            T.Store(Memory.Window, 41, actual);
            Assert.Equal(Enumerable.Range(0, Lanes.Count).Select(ofLane), Memory.Span.Slice(41, Lanes.Count).ToArray());
        }
    }

    private sealed class Operations<T> : Check<T>
        where T : struct, ILanes<T>
    {
        protected override void Compare(T left, T right)
        {
            int number = Random.Next(-2, 20);
            Same(lane => lane, T.Indices);
            Same(_ => number, number);
            Same(lane => Left[lane] + Right[lane], left + right);
            Same(lane => Left[lane] - Right[lane], left - right);
            Same(lane => Left[lane] * Right[lane], left * right);
            Same(lane => Left[lane] & Right[lane], left & right);
            Same(lane => Left[lane] | Right[lane], left | right);
            Same(lane => Left[lane] << (number + 2), left << (number + 2));
            Same(lane => Left[lane] >> (number + 2), left >> (number + 2));
            Same(lane => Math.Min(Left[lane], Right[lane]), T.Min(left, right));
            Same(lane => Math.Max(Left[lane], Right[lane]), T.Max(left, right));
            Same(lane => Left[lane] == Right[lane] ? -1 : 0, T.Equal(left, right));
            Same(
                lane => Left[lane] < Right[lane] ? number : Right[lane],
                T.Select(T.Below(left, right), number, right)
            );
            Same(lane => lane < number ? Left[lane] : Right[lane], T.Split(number, left, right));
            Same(lane => lane == number ? Right[lane] : Left[lane], T.With(left, number, right));
            Same(lane => lane == 0 ? Left[^1] : Right[lane - 1], T.Previous(left, right));
            Same(lane => lane == 15 ? Right[0] : Left[lane + 1], T.Next(left, right));
            Same(_ => Left[0], T.First(left));
            Same(_ => Left[^1], T.Last(left));

            Assert.Equal(Left.Min(), T.Least(left));
            Assert.Equal(Left.Aggregate((sum, value) => sum + value), T.Sum(left));
            Assert.Equal(BitsWhere(lane => Left[lane] < Right[lane]), T.BitsBelow(left, right));
            Assert.Equal(BitsWhere(lane => Left[lane] == Right[lane]), T.BitsEqual(left, right));

            T.Store(Memory.Window, 21, right & 15);
            Same(lane => Left[Right[lane] & 15], T.Gather(Memory.Window.From(3), Memory.Window, 21));
        }

        private static int BitsWhere(Func<int, bool> holds) =>
            Enumerable.Range(0, Lanes.Count).Where(holds).Sum(lane => 1 << lane);
    }

    private sealed class Scans<T> : Check<T>
        where T : struct, ILanes<T>
    {
        protected override void Compare(T left, T right)
        {
            int value = Left[Random.Next(Lanes.Count)];
            int Clamp(int passed, int lane) =>
                Math.Clamp(passed, Math.Min(Left[lane], Right[lane]), Math.Max(Left[lane], Right[lane]));
            Same(lane => Left[..(lane + 1)].Aggregate((sum, each) => sum + each), Lanes.PrefixSum(left));
            Same(lane => Left[..(lane + 1)].Min(), Lanes.PrefixMin(left));
            Same(lane => Left[lane..].Max(), Lanes.SuffixMax(left));
            Same(
                lane => Enumerable.Range(0, lane + 1).Aggregate(value, Clamp),
                Lanes.ClampForwards<T>(value, T.Min(left, right), T.Max(left, right))
            );
            Same(
                lane => Enumerable.Range(lane, Lanes.Count - lane).Reverse().Aggregate(value, Clamp),
                Lanes.ClampBackwards<T>(value, T.Min(left, right), T.Max(left, right))
            );
        }
    }
}
