using System.Text;

namespace GgaFast.Formats.Roads;

/// <summary>Google's encoded polylines: the steps in latitude and longitude, zigzagged, in letters of five bits.</summary>
internal static class Polyline
{
    private const int FirstLetter = 63;
    private const int MoreFollows = 32;

    public static string Encode(IEnumerable<Point> points, int digits)
    {
        var text = new StringBuilder();
        double scale = Math.Pow(10, digits);
        (long Latitude, long Longitude) last = (0, 0);
        foreach (Point point in points)
        {
            (long Latitude, long Longitude) next = (
                (long)Math.Round(point.Y * scale),
                (long)Math.Round(point.X * scale)
            );
            Append(text, next.Latitude - last.Latitude);
            Append(text, next.Longitude - last.Longitude);
            last = next;
        }

        return text.ToString();
    }

    public static List<Point> Decode(string? text, int digits)
    {
        if (text is null)
            throw new FormatException("The polyline is missing.");

        List<Point> points = [];
        double scale = Math.Pow(10, digits);
        long latitude = 0;
        long longitude = 0;
        for (int position = 0; position < text.Length; )
        {
            latitude += Read(text, ref position);
            longitude += Read(text, ref position);
            points.Add(new(longitude / scale, latitude / scale));
        }

        return points;
    }

    private static void Append(StringBuilder text, long step)
    {
        long bits = (step << 1) ^ (step >> 63);
        for (; bits >= MoreFollows; bits /= MoreFollows)
            text.Append((char)(FirstLetter + MoreFollows + (bits % MoreFollows)));
        text.Append((char)(FirstLetter + bits));
    }

    private static long Read(string text, ref int position)
    {
        long bits = 0;
        for (int shift = 0, letter = MoreFollows; letter >= MoreFollows; shift += 5)
        {
            letter =
                position < text.Length
                    ? text[position++] - FirstLetter
                    : throw new FormatException("The polyline is cut short.");
            bits |= (long)(letter % MoreFollows) << shift;
        }

        return (bits >> 1) ^ -(bits & 1);
    }
}
