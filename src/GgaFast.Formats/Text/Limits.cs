namespace GgaFast.Formats.Text;

/// <summary>
/// What the readers accept. Each limit is checked before memory is taken for what it bounds; docs/formats.md states
/// them.
/// </summary>
internal static class Limits
{
    public const long FileBytes = 1L << 30;

    /// <summary>A table of stops, or standard input.</summary>
    public const long TableBytes = 128L << 20;

    /// <summary>No larger file is searched for a code fence or prose around its data.</summary>
    public const long PastedBytes = 16L << 20;

    /// <summary>A workbook once unpacked.</summary>
    public const long WorkbookBytes = 48L << 20;
    public const int Customers = ProblemCheck.MostCustomers;
    public const int Locations = Customers + ProblemCheck.MostVehicleTypes;
    public const int MatrixLocations = 25_000;
    public const int Columns = 256;
    public const int CellLength = 32_768;
    public const int JsonDepth = 32;

    public static string TooManyStops => $"there are more than {Customers} stops, which is the limit";
}
