using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The skills of a row: those that it lists, and each to which it says yes in a column of that skill's own.</summary>
internal sealed class SkillColumns(Table table, Role list, Role answer)
{
    private readonly Column? listed = table.Find(list);
    private readonly Column[] answered = table.FindAll(answer);

    /// <summary>
    /// Finds the columns of yes and no that are one skill: those of the same name in the stops and the fleet, and one that is named
    /// like a skill which the other table lists. The skill's name becomes their key.
    /// </summary>
    public static void Match(Table stops, Table fleet)
    {
        List<Column> needs = [.. stops.Columns.Where(column => MayBeSkill(stops, column, StopRoles.Need))];
        List<Column> abilities = [.. fleet.Columns.Where(column => MayBeSkill(fleet, column, FleetRoles.Ability))];
        void Join(Column need, Column ability)
        {
            string skill = need.Title.ToLowerInvariant();
            stops.Reinterpret(need with { Key = skill }, StopRoles.Need, unit: "");
            fleet.Reinterpret(ability with { Key = skill }, FleetRoles.Ability, unit: "");
            needs.Remove(need);
            abilities.Remove(ability);
        }

        foreach (Column need in needs.ToArray())
        {
            if (abilities.Find(ability => Gist(ability.Title) == Gist(need.Title)) is { } same)
                Join(need, same);
        }

        needs.RemoveAll(need => TryMatchListed(stops, need, StopRoles.Need, fleet, FleetRoles.Skills));
        abilities.RemoveAll(ability => TryMatchListed(fleet, ability, FleetRoles.Ability, stops, StopRoles.Skills));

        // --column may have named one column in each table, whatever their headers.
        if (
            needs.FindAll(need => !need.IsOpen) is [var given]
            && abilities.FindAll(ability => !ability.IsOpen) is [var counterpart]
        )
            Join(given, counterpart);
    }

    /// <summary>The items of a cell that lists several.</summary>
    public static string[] Split(string cell) =>
        cell.Split([',', ';', '|', '\n', '、'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public string[] Of(SheetRow row) =>
        [
            .. List(Table.Text(row, listed)),
            .. answered.Where(column => table.YesOrNo(row, column) == true).Select(column => column.Key),
        ];

    /// <summary>Words typed into two tables must match, so their case and a full stop are dropped. "no" is never a skill.</summary>
    private static IEnumerable<string> List(string cell) =>
        Split(cell.ToLowerInvariant())
            .Select(word => word.Length > 1 && word[^2] != '.' ? word.TrimEnd('.') : word)
            .Where(word => word.Length == 1 || Answers.Of(word) != false);

    private static bool MayBeSkill(Table table, Column column, Role role) =>
        column.Role == role || (column.IsOpen && Answers.AreAll(table.Cells(column)));

    /// <summary>"Needs tail lift?" and "has_tail_lift" are the same.</summary>
    private static string Gist(string name) =>
        string.Concat(Spelling.Words(name).Where(word => !HeaderWords.Is("having", word)));

    private static bool TryMatchListed(Table table, Column column, Role role, Table other, Role list)
    {
        IEnumerable<string> listed = other.With(list).SelectMany(other.Cells).Distinct().SelectMany(List);
        if (listed.FirstOrDefault(skill => Gist(skill) == Gist(column.Title)) is not { } found)
            return false;
        table.Reinterpret(column with { Key = found }, role, unit: "");
        return true;
    }
}
