using System.Text.Json;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>GeoJSON points, or a plain list of objects, as the rows of a table. Rows count from 1, and the header is row 0.</summary>
internal static class JsonRows
{
    public static bool Matches(JsonField root) => root.Value.ValueKind == JsonValueKind.Array || root.Has("features");

    public static List<SheetRow> Of(JsonField root)
    {
        bool isGeoJson = root.Has("features");
        JsonField[] items = (isGeoJson ? root["features"] : root).Items();
        OrderedDictionary<string, string>[] records = Array.ConvertAll(items, item =>
            isGeoJson ? Feature(item) : Fields(item.Required())
        );
        string[] headers = [.. records.SelectMany(record => record.Keys).Distinct().Take(Limits.Columns + 1)];
        if (headers.Length > Limits.Columns)
            throw root.Error($"there are more than {Limits.Columns} different fields, which is the limit");
        IEnumerable<string[]> rows = records.Select(record =>
            Array.ConvertAll(headers, header => record.GetValueOrDefault(header, ""))
        );
        return [.. rows.Prepend(headers).Select((cells, number) => Sheet.Row(number, cells)).OfType<SheetRow>()];
    }

    private static OrderedDictionary<string, string> Feature(JsonField feature)
    {
        JsonField geometry = feature["geometry"].Required();
        if (geometry["type"].Text() != "Point")
            throw geometry["type"].Error("only a Point can be a stop; remove the lines and areas");
        if (geometry["coordinates"].Numbers() is not [var longitude, var latitude, ..])
            throw geometry["coordinates"].Error("a longitude and a latitude are expected");
        OrderedDictionary<string, string> cells = Fields(feature["properties"]);
        if (feature["id"].Text() is { } id)
            cells.TryAdd("id", id);

        // The geometry is the place, whatever the properties repeat of it.
        foreach (string name in cells.Keys.Where(IsCoordinate).ToArray())
            cells.Remove(name);
        cells["lon"] = FormattableString.Invariant($"{longitude}");
        cells["lat"] = FormattableString.Invariant($"{latitude}");
        return cells;
    }

    private static bool IsCoordinate(string name) =>
        Spelling.Key(name) is "lat" or "latitude" or "lon" or "lng" or "long" or "longitude";

    private static OrderedDictionary<string, string> Fields(JsonField item) =>
        new(item.Names.Select(name => KeyValuePair.Create(name, Spell(item[name].Value))));

    private static string Spell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => "",
            JsonValueKind.Array => string.Join(';', value.EnumerateArray().Select(Spell)),
            JsonValueKind.Object => value.GetRawText(),
            _ => value.ToString(),
        };
}
