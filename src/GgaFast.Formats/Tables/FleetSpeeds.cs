namespace GgaFast.Formats.Tables;

/// <summary>The columns of a fleet that say how fast each type is: a speed, a factor on all travel times, or a matrix of its own.</summary>
internal sealed class FleetSpeeds(Table table, ReadOptions options)
{
    private const double KilometresInAMile = 1.609344;

    private readonly Column? speed = table.Find(FleetRoles.Speed);
    private readonly Column? factor = table.Find(FleetRoles.SpeedFactor);
    private readonly Column? matrix = table.Find(FleetRoles.Matrix);

    /// <summary>Without a router, a column of profiles is left unused.</summary>
    private readonly Column? profile = options.Roads is null ? null : table.Find(FleetRoles.Profile);

    /// <summary>
    /// The speed of the problem's own arcs: the highest, of which the others are fractions. Null if the fleet states
    /// none.
    /// </summary>
    public double? Fastest => table.States(FleetRoles.Speed) ? table.Rows.Max(SpeedOf) : null;

    /// <param name="types">One for each row.</param>
    /// <param name="readMatrix">Reads the file at a path.</param>
    /// <param name="askRouter">The roads of a profile; null where they are the problem's own.</param>
    public VehicleType[] AddTo(VehicleType[] types, Func<string, Travel> readMatrix, Func<string, Travel?> askRouter)
    {
        double? fastest = Fastest;
        Dictionary<string, Travel> read = [];
        Travel? Own(SheetRow row)
        {
            if (Contents.IsEmpty(Table.Text(row, matrix)))
                return Contents.IsEmpty(Table.Text(row, profile)) ? null : askRouter(Table.Text(row, profile));
            string path = Path.Combine(Path.GetDirectoryName(options.Fleet) ?? "", row[matrix!.Index]);
            return read.TryGetValue(path, out Travel? known) ? known : read[path] = readMatrix(path);
        }

        return
        [
            .. types.Zip(table.Rows, (type, row) =>
                type with
                {
                    SpeedFactor = (table.Number(row, factor) ?? 1) * (fastest is double most ? SpeedOf(row) / most : 1),
                    Travel = Own(row),
                }
            ),
        ];
    }

    /// <summary>A bicycle or a lorry that names no profile would get a car's roads.</summary>
    public void QuestionRoads(string[] ids)
    {
        foreach (var (id, row) in ids.Zip(table.Rows))
        {
            bool hasOwnRoads =
                !Contents.IsEmpty(Table.Text(row, profile)) || !Contents.IsEmpty(Table.Text(row, matrix));
            if (!hasOwnRoads && !options.Roads!.IsProfileGiven && HeaderWords.Mentions("words", "no car", id))
                table.Source.Warn(
                    $"vehicle {id} gets a car's roads; give it another profile in a column 'profile', or confirm that with --profile car"
                );
        }
    }

    private double SpeedOf(SheetRow row)
    {
        if (options.Matrices.Count > 0 || !Contents.IsEmpty(Table.Text(row, matrix)))
            throw table.Error(
                row,
                speed!,
                "a matrix sets the travel times; slow a type down with a column 'speed factor', "
                    + $"or give {table.Option(speed!, HeaderMatcher.Ignore)}"
            );
        double? own = table.Number(row, speed) * (speed!.Unit == "mph" ? KilometresInAMile : 1);
        return (own is 0 ? null : own)
            ?? options.Speed
            ?? throw table.Error(row, speed, "the speed is missing; fill it in, or give --speed for such rows");
    }
}
