using GgaFast.Formats.Text;

namespace GgaFast.Formats.Reading;

/// <summary>Tells of what was changed in the matrices for several times of day.</summary>
internal static class MendedTraffic
{
    public static Travel Noted(Travel travel, Source source)
    {
        if (travel.Timed is { Mended: > 0 and int mended })
            source.Notes.Add(
                $"{mended} of the travel times were lengthened, because leaving later would have arrived earlier, "
                    + "or the way is closed at another time of day"
            );
        return travel;
    }
}
