namespace GgaFast.Formats.Plans;

/// <summary>Cuts lines where they cross longitude 180, as RFC 7946 asks, so that no map draws them around the world.</summary>
internal static class Antimeridian
{
    public static List<List<Point>> Cut(Point[] line)
    {
        List<List<Point>> parts =
        [
            [line[0]],
        ];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            if (Math.Abs(to.X - from.X) > 180)
            {
                double edge = double.CopySign(180, from.X);
                double eastward = to.X + (2 * edge) - from.X;
                double share = eastward == 0 ? 0 : (edge - from.X) / eastward;
                double latitude = from.Y + (share * (to.Y - from.Y));
                parts[^1].Add(new(edge, latitude));
                parts.Add([new(-edge, latitude)]);
            }

            parts[^1].Add(to);
        }

        return parts;
    }
}
