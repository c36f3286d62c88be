using System.Reflection;

namespace GgaFast.Parameters;

/// <summary>A name or a value cannot be a parameter's.</summary>
internal sealed class ParameterException(string message) : ArgumentException(message);

/// <summary>The parameters by name.</summary>
/// <param name="parameters">Those in use.</param>
/// <param name="retired">The names of earlier releases that are no longer in use, each with what has become of it.</param>
internal sealed class ParameterList(IEnumerable<SearchParameter> parameters, Dictionary<string, string> retired)
{
    private readonly Dictionary<string, SearchParameter> byName = parameters.ToDictionary(each => each.Name);

    public static ParameterList Current => field ??= new(Declared(), Retired);

    public IReadOnlyList<SearchParameter> All =>
        field ??= [.. byName.Values.OrderBy(each => each.Name, StringComparer.Ordinal)];

    /// <summary>A name that has been released is never dropped. When its parameter goes, it is listed here.</summary>
    private static Dictionary<string, string> Retired =>
        new()
        {
            ["edge-assembly.arc-weight"] = "edge assembly takes the first cycle that it finds",
            ["edge-assembly.tries"] = "edge assembly takes the first cycle that it finds",
            ["repair.steps-per-customer"] = "a repair's steps follow its seams, by repair.steps-per-focus",
            ["route-exchange.keep-fleet"] = "an exchange dissolves the routes that lose most of their customers",
            ["survival.no-twins"] = "survival.least-distance keeps the individuals apart",
        };

    /// <summary>Null for a retired name.</summary>
    /// <exception cref="ParameterException">No release has had this name.</exception>
    public SearchParameter? Find(string name)
    {
        if (byName.TryGetValue(name, out SearchParameter? parameter) || retired.ContainsKey(name))
            return parameter;
        string shown = name.Length > 60 ? $"{name[..60]}..." : name;
        throw new ParameterException($"there is no parameter '{shown}'; the nearest name is {Nearest(shown)}");
    }

    public string FateOf(string retiredName) => retired[retiredName];

    /// <summary>Every static field of the search that holds a parameter, so that declaring one is all it takes.</summary>
    private static IEnumerable<SearchParameter> Declared() =>
        from type in typeof(SearchParameter).Assembly.GetTypes()
        from member in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where member.FieldType.IsAssignableTo(typeof(SearchParameter)) || member.FieldType == typeof(ByRouteLength)
        let value = member.GetValue(null)!
        from parameter in value is ByRouteLength pair ? [pair.Short, pair.Long] : new[] { (SearchParameter)value }
        select parameter;

    /// <summary>Levenshtein's distance: the fewest letters to insert, delete or change.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int column = 1; column <= to.Length; column++)
            {
                int changed = diagonal + (letter == to[column - 1] ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(changed, 1 + Math.Min(row[column], row[column - 1]));
            }
        }

        return row[^1];
    }

    /// <summary>Leaving out the part before the dot counts as one slip.</summary>
    private string Nearest(string name)
    {
        string typed = name.ToLowerInvariant();
        int Slips(string known) => Math.Min(Edits(typed, known), 1 + Edits(typed, known.Split('.')[^1]));
        return All.Select(each => each.Name).MinBy(Slips)!;
    }
}
