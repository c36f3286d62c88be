using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Corrects the roles that headers have given, where the cells show that they mislead.</summary>
internal sealed class ColumnsByCells(Column[] columns, Func<Column, IEnumerable<string>> cellsOf)
{
    public static Column[] Correct(Column[] columns, Func<Column, IEnumerable<string>> cellsOf)
    {
        var correction = new ColumnsByCells([.. columns], cellsOf);
        return correction.Correct();
    }

    private Column[] Correct()
    {
        PreferOrderNumber();
        PreferWeightToRunningNumber();
        DropPickupWithoutTwoPlaces();
        TellIdsFromTimes();
        return Array.ConvertAll(columns, AsAnswers);
    }

    private static bool IsName(string cell) => cell.Contains(' ', StringComparison.Ordinal) || !cell.Any(char.IsDigit);

    private static bool NamesAnId(Column column) =>
        HeaderWords.Mentions("stops", "id", column.Header)
        || HeaderWords.Mentions("stops, if fitting", "id", column.Header);

    /// <summary>"customer" is the id only for want of a number that tells the orders apart. Beside one, it is the name.</summary>
    private void PreferOrderNumber()
    {
        bool HoldsNames(Column column) =>
            column is { Key: "customer", Certainty: Certainty.Known }
            && column.Role == StopRoles.Id
            && Contents.Mostly(cellsOf(column), IsName);
        bool NumbersOrders(Column column) =>
            (
                column.Role == StopRoles.Id
                || (column.IsOpen && NamesAnId(column) && !HeaderWords.Mentions("words", "unrelated", column.Header))
            )
            && Contents.Mostly(cellsOf(column), cell => !IsName(cell))
            && cellsOf(column).Distinct().Count() == cellsOf(column).Count();

        if (
            Array.Find(columns, HoldsNames) is not { } names
            || columns.Where(NumbersOrders).MaxBy(column => column.Role is not null) is not { } numbers
        )
            return;
        columns[names.Index] = names with { Role = StopRoles.Name, Key = "customername" };
        columns[numbers.Index] = numbers with
        {
            Role = StopRoles.Id,
            Certainty = numbers.Certainty == Certainty.Given ? Certainty.Given : Certainty.Known,
        };
    }

    /// <summary>A "load" is also the number of a lorry's trip.</summary>
    private void PreferWeightToRunningNumber()
    {
        bool MayBeTrip(Column column) =>
            column is { Unit: "", Certainty: not Certainty.Given }
            && column.Role == StopRoles.Demand
            && HeaderWords.Is("trip", column.Key)
            && IsRunningNumber(column);
        bool IsWeight(Column column) =>
            (column.IsOpen || column.Role == StopRoles.Demand)
            && (column.Load == "weight" || HeaderWords.Mentions("loads", "weight", column.Header))
            && Contents.Mostly(cellsOf(column), Quantity.IsOne);

        if (
            Array.Find(columns, MayBeTrip) is not { } trip
            || columns.Where(IsWeight).MaxBy(column => column.Role is not null) is not { } weight
        )
            return;
        columns[trip.Index] = trip with { Role = null };
        if (weight.IsOpen)
            columns[weight.Index] = weight with { Role = StopRoles.Demand, Key = "weight" };
    }

    /// <summary>Whole numbers with none left out between them, which rise down the table or start too high for amounts.</summary>
    private bool IsRunningNumber(Column column)
    {
        const int TooHighAStart = 20;
        long[] numbers =
        [
            .. cellsOf(column)
                .Where(cell => cell is not ("" or "0"))
                .Select(cell => long.TryParse(cell, out long number) ? number : -1),
        ];
        if (numbers.Length < 2 || numbers.Min() < 0)
            return false;
        int different = numbers.Distinct().Count();
        bool isRising = different > 2 && numbers.SequenceEqual(numbers.Order());
        return different > 1
            && numbers.Max() - numbers.Min() < different
            && (isRising || numbers.Min() >= TooHighAStart);
    }

    /// <summary>The times of a pickup mean nothing without its place, nor does that without the delivery's.</summary>
    private void DropPickupWithoutTwoPlaces()
    {
        bool HasPlace(bool ofPickup) =>
            columns.Any(column =>
                column.Role is { Content: Content.Coordinate or Content.Place } role
                && StopRoles.AtPickup.Contains(role) == ofPickup
            );

        if (HasPlace(ofPickup: true) && HasPlace(ofPickup: false))
            return;
        foreach (
            Column column in columns.Where(column =>
                StopRoles.AtPickup.Contains(column.Role) && column.Certainty != Certainty.Given
            )
        )
            columns[column.Index] = column with { Role = null };
    }

    /// <summary>"after" may hold the start of a window, or the ids of other stops, and both may be numbers.</summary>
    private void TellIdsFromTimes()
    {
        if (
            Array.Find(columns, column => column.Key == StopRoles.After.Name && column.Certainty != Certainty.Given)
            is not { } after
        )
            return;

        HashSet<string> ids = [.. columns.Where(column => column.Role == StopRoles.Id).SelectMany(cellsOf)];
        bool isSparse = cellsOf(after).Count(cell => cell.Length == 0) * 2 >= cellsOf(after).Count();
        if (after.Role == StopRoles.Ready && isSparse && Contents.Mostly(cellsOf(after), ids.Contains))
            columns[after.Index] = after with { Role = StopRoles.After };
    }

    /// <summary>"available" may be a count, and skills may be a yes or no to one.</summary>
    private Column AsAnswers(Column column)
    {
        if (column.Role == FleetRoles.Count && column.Key == "available" && Answers.AreAllInWords(cellsOf(column)))
            return column with { Role = FleetRoles.Available };
        if (
            column.Role == FleetRoles.Available
            && column.Certainty != Certainty.Given
            && !Contents.Mostly(cellsOf(column), cell => Availability.Of(cell) is not null)
        )
            return column with { Role = null };

        if (column.Role == FleetRoles.OutOfService && Answers.AreAll(cellsOf(column)))
            return column with { Role = FleetRoles.Unavailable };

        bool isSkills = column.Role == StopRoles.Skills || column.Role == FleetRoles.Skills;
        if (!isSkills || column.Certainty != Certainty.Given || !Answers.AreAll(cellsOf(column)))
            return column;
        return column with
        {
            Role = column.Role == StopRoles.Skills ? StopRoles.Need : FleetRoles.Ability,
            Key = Spelling.Key(column.Title),
        };
    }
}
