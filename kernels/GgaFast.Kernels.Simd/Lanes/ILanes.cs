namespace GgaFast.Kernels.Simd;

/// <summary>
/// Sixteen integers of 32 bits, whose arithmetic wraps. The step is written once over this type, and gives the same result on each
/// kind of it. A mask has all bits set in the lanes that it chooses, and none in the others.
/// </summary>
/// <remarks>
/// On a device each lane is a thread, and all run the same code on the same scalars. So whatever they share is written only by
/// <see cref="Store"/> and <see cref="Write"/>, which know how to wait for each other.
/// </remarks>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    /// <summary>The numbers from 0 to 15.</summary>
    static abstract T Indices { get; }

    static abstract implicit operator T(int value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator <<(T lanes, int bits);

    static abstract T operator >>(T lanes, int bits);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T Below(T left, T right);

    static abstract T Equal(T left, T right);

    static abstract T Select(T mask, T chosen, T otherwise);

    /// <summary>The first lanes of the head, and then the other lanes of the tail. The count may be any number.</summary>
    static abstract T Split(T count, T head, T tail);

    /// <summary>The lanes with a new value in one, or in none if there is no such lane.</summary>
    static abstract T With(T lanes, T lane, T value);

    static abstract T Load(Ints source, int index);

    /// <summary>The table's values at the sixteen indices from <paramref name="index"/> on.</summary>
    static abstract T Gather(Ints table, Ints indices, int index);

    static abstract void Store(Ints target, int index, T lanes);

    /// <summary>Stores one integer.</summary>
    static abstract void Write(Ints target, int index, int value);

    /// <summary>One bit for each lane in which the left is below the right.</summary>
    static abstract int BitsBelow(T left, T right);

    static abstract int BitsEqual(T left, T right);

    static abstract int Least(T lanes);

    static abstract int Sum(T lanes);

    /// <summary>Each lane takes the value of the one before it, and the first takes the last of <paramref name="before"/>.</summary>
    static abstract T Previous(T before, T lanes);

    /// <summary>Each lane takes the value of the one after it, and the last takes the first of <paramref name="after"/>.</summary>
    static abstract T Next(T lanes, T after);

    /// <summary>The first lane's value in all lanes.</summary>
    static abstract T First(T lanes);

    static abstract T Last(T lanes);

    // The four rounds of a scan in each direction. Lanes.EarlierLane and Lanes.LaterLane say whose value each lane takes.
    static abstract T Earlier1(T lanes);

    static abstract T Earlier2(T lanes);

    static abstract T Earlier4(T lanes);

    static abstract T Earlier8(T lanes);

    static abstract T Later1(T lanes);

    static abstract T Later2(T lanes);

    static abstract T Later4(T lanes);

    static abstract T Later8(T lanes);
}
