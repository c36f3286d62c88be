using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Weighs whether a row that nothing marks stands apart from the others as a depot does, or is one more order.</summary>
internal sealed class DepotLook
{
    private readonly Customer row;
    private readonly Customer[] others;
    private readonly Column? idColumn;

    public DepotLook(List<Customer> places, int index, Column? idColumn)
    {
        row = places[index];
        others = [.. places.Where(place => place.Location != index)];
        this.idColumn = idColumn;
    }

    public bool HasDepotSigns => DepotSigns > 0;

    /// <summary>What makes the row an order, to follow its name in a sentence. Null if it may be the depot.</summary>
    public string? OrderSign
    {
        get
        {
            if (row.HasLoad)
                return "has a demand";
            string[] signs = [.. OrderSigns()];
            return signs.Length > 0 && signs.Length >= DepotSigns
                ? $"looks like an order: it has {string.Join(" and ", signs)}"
                : null;
        }
    }

    private int DepotSigns
    {
        get
        {
            bool[] signs =
            [
                Spelling.Narrow(row.Id) == "0" && idColumn is not null,
                Most(other => other.HasLoad),
                row.ServiceTime == 0 && Most(other => other.ServiceTime > 0),
                SpansOthers && Most(other => other.Window != row.Window),
            ];
            return signs.Count(sign => sign);
        }
    }

    /// <summary>A stop or two may lie outside a depot's hours, and then stay unserved.</summary>
    private bool SpansOthers =>
        Most(other =>
            row.Window.Start <= Math.Max(other.Window.Start, other.Window.Start == 0 ? row.Window.Start : 0)
            && (other.Window.End <= row.Window.End || double.IsInfinity(other.Window.End))
        );

    private static string Shape(string id) => string.Concat(id.Where(letter => !char.IsDigit(letter)));

    private IEnumerable<string> OrderSigns()
    {
        if (others.Length == 0)
            yield break;
        if (row.ServiceTime > 0 && others.Any(other => other.ServiceTime >= row.ServiceTime))
            yield return "a service time";
        if (!SpansOthers || IsNoWiderThanAnother())
            yield return "a window of its own";
        if (row.Priority > 0 || row.Prize > 0 || row.Skills.Count > 0)
            yield return "a priority, a prize or a skill";
        bool countsOrders =
            idColumn is not null
            && (
                idColumn.Key.Contains("order", StringComparison.Ordinal)
                || idColumn.Key.Contains("job", StringComparison.Ordinal)
            );
        if (countsOrders && row.Id != "0" && Most(other => Shape(other.Id) == Shape(row.Id)))
            yield return "an order's id";
    }

    private bool IsNoWiderThanAnother() =>
        others.Any(other =>
            double.IsFinite(other.Window.End)
            && other.Window.End - other.Window.Start > row.Window.End - row.Window.Start
        );

    private bool Most(Func<Customer, bool> test) => 2 * others.Count(test) > others.Length;
}
