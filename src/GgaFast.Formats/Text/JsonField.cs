using System.Runtime.CompilerServices;
using System.Text.Json;

namespace GgaFast.Formats.Text;

/// <summary>A value of a JSON file that knows its path, so that every error names its field. Null counts as absent.</summary>
internal readonly record struct JsonField(Source Source, string Path, JsonElement Value, LiftedMatrices Matrices)
{
    public bool Exists => Value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public JsonField this[string name]
    {
        get
        {
            JsonElement child = default;
            if (Exists)
                Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out child);
            return this with { Path = Path.Length == 0 ? name : $"{Path}.{name}", Value = child };
        }
    }

    public string[] Names =>
        Exists
            ? [.. Expect(JsonValueKind.Object, "an object").EnumerateObject().Select(property => property.Name)]
            : [];

    public static T Read<T>(Source source, Func<JsonField, T> read)
    {
        try
        {
            using JsonDocument document = JsonFile.Parse(source, out LiftedMatrices matrices);
            return read(new(source, "", document.RootElement, matrices));
        }
        catch (JsonException fault)
        {
            string cause = $"it is not valid JSON: {fault.Message.Split(" LineNumber:")[0]}";
            throw fault.LineNumber is long line ? source.Error((int)line + 1, cause) : source.Error(cause);
        }
        catch (InvalidOperationException fault) when (fault.Source == "System.Text.Json.Rethrowable")
        {
            throw source.Error($"it is not valid JSON: {fault.Message}");
        }
    }

    public InputException Error(string cause) => Path.Length == 0 ? Source.Error(cause) : Source.Error(Path, cause);

    public bool Has(string name) => Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(name, out _);

    public JsonField Required() => Exists ? this : throw Error("the field is missing");

    /// <summary>Refuses any field of an object but these, which are separated by spaces.</summary>
    public void AllowOnly(string fields)
    {
        foreach (string name in Required().Names.Except(fields.Split(' ')))
            throw this[name]
                .Error($"the field is unknown; these exist: {fields.Replace(" ", ", ", StringComparison.Ordinal)}");
    }

    /// <summary>False if it is absent.</summary>
    public bool Flag() =>
        Value.ValueKind == JsonValueKind.True || (Exists && Expect(JsonValueKind.False, "true or false").GetBoolean());

    public JsonField[] Items()
    {
        if (!Exists)
            return [];
        JsonField list = this;
        return
        [
            .. Expect(JsonValueKind.Array, "a list")
                .EnumerateArray()
                .Select((item, index) => list with { Path = $"{list.Path}[{index}]", Value = item }),
        ];
    }

    /// <summary>Reads a list whose items have unique ids, and reports a fault at its item.</summary>
    public T[] Identified<T>(Func<JsonField, T> read, Func<T, string> idOf, Func<T, string?> faultOf)
    {
        HashSet<string> ids = [];
        return Array.ConvertAll(Items(), item =>
        {
            T value = read(item.Required());
            string? fault = ids.Add(idOf(value))
                ? faultOf(value)
                : $"the id {InputException.Quote(idOf(value))} is repeated";
            return fault is null ? value : throw item.Error(fault);
        });
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string? Text()
    {
        if (!Exists)
            return null;
        return Value.ValueKind == JsonValueKind.Number
            ? Value.GetRawText()
            : Expect(JsonValueKind.String, "text").GetString();
    }

    public double? Number()
    {
        if (!Exists)
            return null;
        double value = Expect(JsonValueKind.Number, "a number").GetDouble();
        return double.IsFinite(value) ? value : throw Error("the number is too large");
    }

    public int? Whole() =>
        Number() switch
        {
            null => null,
            double value and >= 0 and <= int.MaxValue when double.IsInteger(value) => (int)value,
            _ => throw Error("a whole number from 0 is expected"),
        };

    /// <summary>A list of numbers; one number counts as a list of one.</summary>
    public double[] Numbers() =>
        Value.ValueKind == JsonValueKind.Number
            ? [Number()!.Value]
            : Array.ConvertAll(Items(), item => item.Required().Number()!.Value);

    /// <summary>An object whose values are numbers.</summary>
    public Dictionary<string, double> NumbersByName()
    {
        JsonField owner = this;
        return Names.ToDictionary(name => name, name => owner[name].Required().Number()!.Value);
    }

    /// <summary>A list of windows, in rising order. An empty one would allow no time at all.</summary>
    public TimeWindow[] Windows()
    {
        if (Exists && Items().Length == 0)
            throw Error("the list is empty; leave the key out for any time");
        return [.. Items().Select(window => window.Required().Window()).OrderBy(window => window.Start)];
    }

    public string[] Texts() => Array.ConvertAll(Items(), item => item.Required().Text()!);

    public TimeWindow Window()
    {
        if (!Exists)
            return TimeWindow.Always;
        if (Items() is not [var start, var end])
            throw Error("one window [start, end] is expected");
        return new(start.Number() ?? 0, end.Number() ?? double.PositiveInfinity);
    }

    /// <summary>A flat square matrix in which null marks a pair with no way.</summary>
    public double[]? Matrix(int count, bool mayBeNegative = false)
    {
        if (!Exists)
            return null;
        JsonField[] rows = Items();
        if (rows.Length != count)
            throw Error($"the matrix has {rows.Length} rows, and there are {count} locations");
        if (Matrices.Of(Value) is { } lifted)
            return lifted;
        foreach (
            JsonField row in rows.Where(row => row.Expect(JsonValueKind.Array, "a list").GetArrayLength() != count)
        )
            throw row.Error($"the row has {row.Value.GetArrayLength()} entries, and there are {count} locations");
        var matrix = new double[count * count];
        Parallel.For(0, count, row => ReadRow(rows[row].Value, matrix.AsSpan(row * count, count), mayBeNegative));
        int bad = matrix.AsSpan().IndexOf(double.NaN);
        if (bad >= 0)
            throw Source.Error(
                $"{Path}[{bad / count}][{bad % count}]",
                "a number from 0 is expected, or null for a pair with no way"
            );
        return matrix;
    }

    /// <summary>Writes NaN for an entry that is not allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadRow(JsonElement row, Span<double> entries, bool mayBeNegative)
    {
        int column = 0;
        foreach (JsonElement cell in row.EnumerateArray())
        {
            double entry = cell.ValueKind switch
            {
                JsonValueKind.Number => cell.TryGetInt32(out int whole) ? whole : cell.GetDouble(),
                JsonValueKind.Null => double.PositiveInfinity,
                _ => double.NaN,
            };
            entries[column++] = entry >= 0 || mayBeNegative ? entry : double.NaN;
        }
    }

    private JsonElement Expect(JsonValueKind kind, string what) =>
        Value.ValueKind == kind ? Value : throw Error($"{what} is expected");
}
