using System.Text.RegularExpressions;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Finds what a header may mean, from its words and from --column.</summary>
internal sealed partial class HeaderMatcher(Role[] roles, IReadOnlyDictionary<string, string>? given = null)
{
    public const string Ignore = "ignore";
    public const string AsText = "text";

    private const int LongestHeader = 100;

    public Role[] Roles => roles;

    /// <summary>The name by which a --column addresses only this table, as in "fleet:HEADER=MEANING".</summary>
    public string Scope { get; init; } = roles[0].Section;

    /// <summary>The meanings that --column can give.</summary>
    public IEnumerable<string> Meanings => [.. roles.Select(role => role.Name).Distinct(), AsText, Ignore];

    /// <summary>Whether the left side of a --column means this column of this table.</summary>
    public bool IsMeant(string wanted, int index, string header) =>
        IsScoped(wanted) ? Names(wanted[(Scope.Length + 1)..].Trim(), index, header) : Names(wanted, index, header);

    /// <summary>Whether a header, or a place such as "#3", means this column.</summary>
    public static bool Names(string wanted, int index, string header)
    {
        bool hasLetters = Spelling.Key(header).Length > 0;
        return wanted == $"#{index + 1}"
            || wanted == header
            || (hasLetters && Spelling.Key(wanted) == Spelling.Key(header));
    }

    /// <summary>How well a row serves as the header. One with a column of another kind of table loses to one without.</summary>
    public int Score(string[] cells)
    {
        if (cells.Length > Limits.Columns)
            return 0;
        Role[] found = [.. cells.Select((cell, index) => Best(index, cell).Role).OfType<Role>().Distinct()];

        // A fleet needs only its names, and its other columns may be skills.
        bool isAllWords =
            cells.Length > 1
            && cells.All(cell => cell.Length > 0 && !cell.Any(char.IsDigit) && Answers.Of(cell) is null);
        if (found is [var only] && only == FleetRoles.Id && isAllWords)
            return 2;
        if (found.Any(role => role.Foreign))
            return Math.Min(found.Length, 2);
        return found.Length >= 2 && roles.Any(role => role.Foreign) ? found.Length + 1 : found.Length;
    }

    public Column Best(int index, string header) => Readings(index, header).First();

    /// <summary>The ways to read a header, the surest first. The last has no role.</summary>
    public IEnumerable<Column> Readings(int index, string header)
    {
        List<Column> own = [.. ByWords(index, header)];
        if (MeaningGiven(index, header) is not { } meaning)
            return own;
        if (Spelling.Key(meaning) is Ignore or AsText)
            return [own[^1] with { Certainty = Certainty.Given, IsIgnored = Spelling.Key(meaning) == Ignore }];
        Column? named = ByName(meaning);
        if (named is null)
            return own;

        // "Gewicht=demand" keeps the name of its load, and "Zeit (min)=service" its unit.
        Column same = own.Find(reading => reading.Role == named.Role && named.Key == Spelling.Key(named.Role!.Name))
            ?? named;
        string unit = named.Unit.Length > 0 ? named.Unit : own[^1].Unit;
        return [new(index, header, same.Key, named.Role, unit) { Certainty = Certainty.Given }];
    }

    /// <summary>Whether --column may give a column of this kind of table the meaning.</summary>
    public bool Knows(string meaning) => Spelling.Key(meaning) is Ignore or AsText || ByName(meaning) is not null;

    private Column? ByName(string meaning)
    {
        if (Array.Find(roles, role => Spelling.Key(role.Name) == Spelling.Key(meaning)) is { } named)
            return new(0, meaning, Spelling.Key(meaning), named, "");
        return ByWords(0, meaning).FirstOrDefault(reading => reading.Role is not null);
    }

    private bool IsScoped(string wanted) => wanted.StartsWith($"{Scope}:", StringComparison.OrdinalIgnoreCase);

    /// <summary>One that is for this table alone comes first, and then one that has the header exactly.</summary>
    private string? MeaningGiven(int index, string header) =>
        given
            ?.Where(each => IsMeant(each.Key, index, header))
            .OrderBy(each => !IsScoped(each.Key))
            .ThenBy(each => !each.Key.EndsWith(header, StringComparison.Ordinal))
            .FirstOrDefault()
            .Value;

    private IEnumerable<Column> ByWords(int index, string header)
    {
        string text = header.Length > LongestHeader || !header.Any(char.IsLetter) ? "" : Spelling.Narrow(header);
        string[] words = Spelling.Words(Brackets().Replace(text, " "));
        List<(string[] Words, string Unit)> spellings = [(words, UnitIn(Brackets().Match(text).Value))];
        if (words.Length > 1 && HeaderWords.Of("units", "unit").Contains(words[^1]))
            spellings.Add((words[..^1], words[^1]));

        bool isUnrelated = words.Length > 1 && HeaderWords.Mentions("words", "unrelated", text);
        foreach (Certainty certainty in (Certainty[])[Certainty.Known, Certainty.Likely, Certainty.Affixed])
        {
            foreach (var (spelling, unit) in spellings.Where(_ => certainty != Certainty.Affixed || !isUnrelated))
            {
                foreach (var (key, role) in Matches(spelling, certainty))
                    yield return new(index, header, key, role, unit.Length > 0 ? unit : UnitOfLength(role, words))
                    {
                        Certainty = certainty,
                    };
            }
        }

        yield return new(index, header, string.Concat(words), Role: null, spellings[^1].Unit);
    }

    private IEnumerable<(string Key, Role Role)> Matches(string[] words, Certainty certainty)
    {
        string key = string.Concat(words);
        return certainty switch
        {
            Certainty.Known => roles
                .Where(role => Lists(role.Headers, role, key))
                .Select(role => (key, role))
                .Concat(CapacityFor(words)),
            Certainty.Likely => roles.Where(role => Lists(role.LikelyHeaders, role, key)).Select(role => (key, role)),
            _ => PickupOf(words)
                .Concat(AtEitherEnd(words))
                .Concat(
                    WithoutAffixes(words)
                        .SelectMany(rest => Matches(rest, Certainty.Known).Concat(Matches(rest, Certainty.Likely)))
                        .Where(TakesAffixes)
                ),
        };
    }

    /// <summary>In a fleet, the name of a load, perhaps beside a word such as "max", is the capacity for that load.</summary>
    private IEnumerable<(string Key, Role Role)> CapacityFor(string[] words)
    {
        if (!roles.Contains(FleetRoles.Capacity))
            yield break;
        string load = string.Concat(words.Where(word => !HeaderWords.Is("limit", word)));
        string unspaced = load.Replace("capacity", "", StringComparison.Ordinal)
            .Replace("max", "", StringComparison.Ordinal);
        Role demand = StopRoles.Demand;
        if (Lists(demand.Headers, demand, unspaced) || Lists(demand.LikelyHeaders, demand, unspaced))
            yield return (unspaced, FleetRoles.Capacity);
        else if (words.Length > 1 && load.Length == 0 && words.FirstOrDefault(IsCapacity) is { } plain)
            yield return (plain, FleetRoles.Capacity);

        static bool IsCapacity(string word) => FleetRoles.Capacity.HasHeader(word);
    }

    /// <summary>"pickup weight" is what is collected of the load "weight".</summary>
    private IEnumerable<(string Key, Role Role)> PickupOf(string[] words)
    {
        string load = string.Concat(words.Where(word => !HeaderWords.Is("pickup", word) && word != "up"));
        Role demand = StopRoles.Demand;
        bool isLoad = Lists(demand.Headers, demand, load) || Lists(demand.LikelyHeaders, demand, load);
        if (roles.Contains(StopRoles.Pickup) && isLoad && words.Any(word => HeaderWords.Is("pickup", word)))
            yield return (load, StopRoles.Pickup);
    }

    /// <summary>"origin lat" is where a stop's goods or a vehicle come from, and "to lat" where they go.</summary>
    private IEnumerable<(string Key, Role Role)> AtEitherEnd(string[] words)
    {
        bool isFleet = roles.Contains(FleetRoles.Capacity);
        if (!isFleet && !roles.Contains(StopRoles.Pickup))
            yield break;

        words = [.. words.Where(word => word != "up" && !HeaderWords.Is("place", word))];
        int origin = Array.FindIndex(words, word => HeaderWords.Is("origin", word) || HeaderWords.Is("pickup", word));
        int end =
            origin >= 0
                ? origin
                : Array.FindIndex(words, word => HeaderWords.Is("target", word) || HeaderWords.Is("delivery", word));
        string rest = string.Concat(words.Where((_, place) => place != end));
        bool isOrigin = origin >= 0 || (isFleet && end < 0);
        if (end < 0 && !isFleet)
            yield break;

        Role[] ofOrigin = isFleet ? FleetRoles.StartPlace : StopRoles.AtPickup;
        Role[] ofTarget = isFleet
            ? FleetRoles.EndPlace
            : Array.FindAll(roles, role => role is { Content: Content.Coordinate or Content.Place, Elsewhere: null });
        foreach (Role role in (isOrigin ? ofOrigin : ofTarget).Where(role => (role.Elsewhere ?? role).HasHeader(rest)))
            yield return (rest, role);
    }

    /// <summary>"order date" is no day of delivery, and "customer id" need not tell rows apart.</summary>
    private static bool TakesAffixes((string Key, Role Role) match) =>
        match.Role.Section != "stops"
        || match.Role == StopRoles.Skills
        || match.Role.Content is not (Content.Label or Content.Words);

    private static IEnumerable<string[]> WithoutAffixes(string[] words)
    {
        int leading = words.TakeWhile(word => HeaderWords.Is("affix", word)).Count();
        int trailing = Enumerable.Reverse(words).TakeWhile(word => HeaderWords.Is("affix", word)).Count();
        for (int start = 0; start <= leading; start++)
        {
            for (int cut = start == 0 ? 1 : 0; cut <= trailing && start + cut < words.Length; cut++)
                yield return words[start..^cut];
        }
    }

    private static bool Lists(List<string> headers, Role role, string key) =>
        headers.Contains(key) || (role.Repeats && headers.Contains(Column.WithoutNumber(key)));

    /// <summary>"max hours" is a known header as a whole, and still names its unit.</summary>
    private static string UnitOfLength(Role role, string[] words) =>
        role.Content == Content.Length && words is [.., var last] && TimeUnits.Named(last) is not null ? last : "";

    /// <summary>The unit of "(kg)" or "(in minutes)".</summary>
    private static string UnitIn(string brackets) =>
        Spelling.Words(brackets) is ["in", var unit] ? unit : Spelling.Key(brackets);

    [GeneratedRegex(@"[(\[].*?[)\]]")]
    private static partial Regex Brackets();
}
