namespace GgaFast.Operators;

/// <summary>Carries something from one generation to the next besides the population, which a checkpoint must hold.</summary>
internal interface IStateful
{
    /// <summary>The names of its fields are part of the checkpoint's format.</summary>
    void Save(SavedState state) { }

    void Restore(SavedState state) { }
}

/// <summary>
/// Numbers by name, each field a list of 64-bit words. A field that was not saved reads as zero, so a part of the search that is
/// newer than a checkpoint begins afresh.
/// </summary>
internal sealed class SavedState
{
    public SortedDictionary<string, long[]> Fields { get; } = new(StringComparer.Ordinal);

    public void PutWhole(string name, long value) => Fields.Add(name, [value]);

    public void PutFlag(string name, bool value) => PutWhole(name, value ? 1 : 0);

    public void PutReal(string name, double value) => PutWhole(name, BitConverter.DoubleToInt64Bits(value));

    public void PutList(string name, int[] values) => Fields.Add(name, Array.ConvertAll(values, value => (long)value));

    public long Whole(string name) => Words(name).FirstOrDefault();

    public bool Flag(string name) => Whole(name) != 0;

    public double Real(string name) => BitConverter.Int64BitsToDouble(Whole(name));

    public int[] List(string name) => Array.ConvertAll(Words(name), word => (int)word);

    private long[] Words(string name) => Fields.GetValueOrDefault(name, []);
}
