using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>The slots where the strings of a step were.</summary>
internal struct Cuts<T>
    where T : struct, ILanes<T>
{
    /// <summary>Two for each of sixteen strings.</summary>
    private const int Most = 32;

    public int Count;

    private Ints places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout) => places = layout.Scratch(Most);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Route(int index) => Places.Route(places[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Slot(int index) => Places.Position(places[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int route, int slot) => T.Write(places, Count++, Places.Of(route, slot));
}
