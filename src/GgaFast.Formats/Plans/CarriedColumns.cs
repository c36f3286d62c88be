namespace GgaFast.Formats.Plans;

/// <summary>The columns of a CSV plan that hold carried text: those of the stops, and then those of the vehicles.</summary>
internal sealed class CarriedColumns
{
    private readonly string[] ofStops;
    private readonly string[] ofVehicles;

    /// <param name="plan">The plan.</param>
    /// <param name="own">The plan's own headers. A carried one that repeats any header says which table it is from.</param>
    public CarriedColumns(VerifiedPlan plan, IEnumerable<string> own)
    {
        IEnumerable<IReadOnlyDictionary<string, string>> places = plan
            .Problem.Customers.Select(customer => customer.Fields)
            .Concat(plan.File.DepotFields.Values);
        ofStops = KeysOf(places);
        ofVehicles = KeysOf(plan.Problem.VehicleTypes.Select(type => type.Fields));

        var taken = new HashSet<string>(own, StringComparer.OrdinalIgnoreCase);
        string Unique(string header, string table)
        {
            while (!taken.Add(header))
                header = $"{header} ({table})";
            return header;
        }

        Headers =
        [
            .. ofStops.Select(header => Unique(header, "stops")),
            .. ofVehicles.Select(header => Unique(header, "fleet")),
        ];
    }

    public string[] Headers { get; }

    public IEnumerable<string?> Cells(IReadOnlyDictionary<string, string> ofStop, VehicleType? vehicle) =>
        ofStops
            .Select(ofStop.GetValueOrDefault)
            .Concat(ofVehicles.Select(header => vehicle?.Fields.GetValueOrDefault(header)));

    /// <summary>The fullest row first, since it keeps the table's order.</summary>
    private static string[] KeysOf(IEnumerable<IReadOnlyDictionary<string, string>> rows) =>
        [.. rows.OrderByDescending(fields => fields.Count).SelectMany(fields => fields.Keys).Distinct()];
}
