namespace GgaFast.Description;

/// <summary>
/// Is shown the fields of a problem one by one, and returns the value that each is to have. A visitor that writes or
/// hashes returns what it was shown; one that reads returns what it has read.
/// </summary>
internal abstract class FieldVisitor
{
    public abstract double Number(double value);

    /// <summary>Many numbers, whose count follows from the fields before them.</summary>
    public abstract double[] Block(double[] values, long length);

    /// <summary>Words whose order and repeats do not matter.</summary>
    public abstract IReadOnlyList<string> Words(IReadOnlyList<string> words);

    /// <summary>Text that decides nothing about a plan.</summary>
    public abstract string Label(string text);

    /// <summary>Numbers that decide nothing about a plan, or that only say how the other fields are laid out.</summary>
    public abstract double[] Aside(double[] values);

    public int Whole(int value) => (int)Number(value);

    /// <summary>A number from zero up, or none.</summary>
    public double? Optional(double? value) => Number(value ?? -1) is var number and >= 0 ? number : null;

    public int? Optional(int? value) => (int?)Optional((double?)value);

    public TimeWindow Window(TimeWindow window) => new(Number(window.Start), Number(window.End));

    public double[] Numbers(IReadOnlyList<double> values) => Block([.. values], Whole(values.Count));

    public bool Aside(bool flag) => Aside([flag ? 1 : 0])[0] != 0;

    /// <summary>
    /// Whether a field that few problems have follows. One that is absent leaves the fingerprint as it was without the
    /// field.
    /// </summary>
    public bool Has(string name, bool isSet)
    {
        bool follows = Aside(isSet);
        if (follows)
            Words([name]);
        return follows;
    }

    public double IfSet(string name, double value, double usual = 0) =>
        Has(name, value != usual) ? Number(value) : usual;

    public int? IfSet(string name, int? value) => Has(name, value is not null) ? Optional(value) : null;

    public string? IfSet(string name, string? word) => Has(name, word is not null) ? Words([word ?? ""])[0] : null;

    /// <summary>A list that is usually empty. A reader is shown <paramref name="blank"/> for each item.</summary>
    public T[] IfSet<T>(string name, IReadOnlyList<T> items, T blank, Func<T, T> visit) =>
        Has(name, items.Count > 0)
            ?
            [
                .. Enumerable
                    .Range(0, Whole(items.Count))
                    .Select(index => visit(index < items.Count ? items[index] : blank)),
            ]
            : [];

    /// <summary>Roads that several vehicle types may share. <paramref name="visit"/> goes through their fields.</summary>
    public abstract Travel Shared(Travel travel, Func<FieldVisitor, Func<Travel>> visit);
}
