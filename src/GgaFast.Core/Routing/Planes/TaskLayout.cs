using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>The first entries of a task's header. The layout of its memory follows from them.</summary>
internal enum TaskShape
{
    /// <summary>They are the first nodes. One depot node follows for each kind of vehicle that the task has.</summary>
    Customers,
    Nodes,

    /// <summary>The length of a column.</summary>
    Stride,

    /// <summary>
    /// From one row of a matrix to the next. It is zero where a single route is judged: each node is then reached by one arc only, so
    /// one row holds them all.
    /// </summary>
    RowStride,
    Routes,

    /// <summary>One for each route, and some for drafts.</summary>
    Blocks,
    BlockLength,
    Loads,
    IsSymmetric,

    /// <summary>One matrix and one plane serve for both distance and time.</summary>
    SharesMatrix,

    /// <summary>Prices in lanes are costs shifted right by so many bits, so that they fit.</summary>
    PriceShift,
    End,
}

/// <summary>
/// Hands out the memory of a task, which is one array of integers. Whoever claims in the same order gets the same parts, so the host
/// that fills them and the thread that works on them agree.
/// </summary>
internal struct TaskLayout
{
    public const int HeaderLength = 112;

    /// <summary>The rest of the header, from here on, holds the rules' own settings.</summary>
    public const int FirstRuleSetting = 88;
    public const int ScratchLength = 2048;

    public Ints Memory;

    /// <summary>The integers claimed so far.</summary>
    public int Length;
    public int FigureCount;

    /// <summary>The figures that the pieces copy into their lanes.</summary>
    public Ints Screened;
    public int ScreenedCount;

    /// <summary>Where the planes of all routes end, and the tables begin.</summary>
    public int PlanesEnd;

    // What has been claimed that later rules read.
    public RoutePlanes Routes;
    public TimePlanes Times;
    public TripPlanes Trips;
    public PairColumns Pairs;
    public BundleColumns Bundles;
    public LoadPlanes Loads;

    private Ints figures;
    private int scratchUsed;
    private int settingsRead;

    /// <summary>A join reads up to a block's length before and after its source, so one unused block lies at each end.</summary>
    public readonly int PlaneLength => (this[TaskShape.Blocks] + 2) * this[TaskShape.BlockLength];

    /// <summary>The integers of one direction of a matrix.</summary>
    public readonly int MatrixLength =>
        ((this[TaskShape.Nodes] - 1) * this[TaskShape.RowStride]) + this[TaskShape.Stride];

    public readonly int this[TaskShape entry] => Memory[(int)entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(Ints memory)
    {
        Memory = memory;
        Length = HeaderLength;
        figures = Planes();
        Screened = Planes();
        Routes.Node = Planes();

        int timePlanes = 1 - this[TaskShape.SharesMatrix];
        Routes.Distance = Planes(1 + timePlanes);
        Routes.Driving = Routes.Distance.From(timePlanes * PlaneLength);
        Routes.Slots = Figures();
        Routes.CostLow = Figures();
        Routes.CostHigh = Figures();
        Routes.Overload = Figures();
        Routes.Excess = Figures();
        scratchUsed = Length;
        PlanesEnd = Length;
        Length += ScratchLength;
    }

    /// <summary>The next of the numbers that the rules have written into the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextSetting() => Memory[FirstRuleSetting + settingsRead++];

    /// <summary>A rule's own arcs. Several lie twice the <see cref="MatrixLength"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArcMatrix Matrices(int count)
    {
        Ints rows = Take(2 * count * MatrixLength);
        return new(rows, rows.From(MatrixLength), this[TaskShape.RowStride]);
    }

    /// <summary>Memory that only the step uses. Room is set aside for it, so the host need not claim it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Scratch(int length)
    {
        Ints taken = Memory.From(scratchUsed);
        scratchUsed += Lanes.RoundUp(length);
        return taken;
    }

    /// <summary>It starts on a cache line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Take(int length)
    {
        Ints taken = Memory.From(Length);
        Length += Lanes.RoundUp(length);
        return taken;
    }

    /// <summary>A column has a constant for each node. Several lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Columns(int count = 1) => Take(count * this[TaskShape.Stride]);

    /// <summary>A plane has a value for each position of each block. Several lie <see cref="PlaneLength"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Planes(int count = 1) => Take(count * PlaneLength);

    /// <summary>A figure has one value for each block, at the block's offset. Several lie next to each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Figures(int count = 1)
    {
        FigureCount += count;
        return figures.From(FigureCount - count);
    }

    /// <summary>Figures by which a rule screens pieces. Returns the number of the first, for <see cref="Pieces.Figure"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ScreenedFigures(out Ints figure, int count = 1)
    {
        figure = Screened.From(ScreenedCount);
        ScreenedCount += count;
        return ScreenedCount - count;
    }
}
