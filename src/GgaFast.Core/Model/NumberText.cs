using System.Globalization;

namespace GgaFast;

/// <summary>Numbers as messages and reports print them, whatever the system's locale.</summary>
internal static class NumberText
{
    public static string Of(double value)
    {
        bool isTiny = Math.Abs(value) is > 0 and < 0.01;
        return value.ToString(isTiny ? "G3" : "0.###", CultureInfo.InvariantCulture);
    }
}
