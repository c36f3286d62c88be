using System.Collections.ObjectModel;

namespace GgaFast;

/// <summary>Text that travels with a customer or a vehicle to the outputs, and that decides nothing.</summary>
internal static class CarriedText
{
    public static IReadOnlyDictionary<string, string> None => ReadOnlyDictionary<string, string>.Empty;

    /// <summary>A copy that keeps the order.</summary>
    public static IReadOnlyDictionary<string, string> Of(IReadOnlyDictionary<string, string> fields) =>
        fields.Count == 0
            ? None
            : new ReadOnlyDictionary<string, string>(new OrderedDictionary<string, string>(fields));
}
