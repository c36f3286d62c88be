using System.Globalization;

namespace GgaFast;

/// <summary>Numbers as messages and reports print them, whatever the system's locale.</summary>
internal static class Figure
{
    public static string Of(double value) => value.ToString(Math.Abs(value) is < 0.01 and > 0 ? "G3" : "0.###", CultureInfo.InvariantCulture);
}
