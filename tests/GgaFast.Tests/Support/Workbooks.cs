using System.IO.Compression;
using System.Text;

namespace GgaFast.Tests.Support;

/// <summary>The least that Excel opens, with numbers as numbers and clock times as fractions of a day.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Styles = "<cellXfs><xf numFmtId='0'/><xf numFmtId='20' applyNumberFormat='1'/></cellXfs>";

    public static byte[] Of(string csv, string trailer = "") => Of([("Stops", csv)], trailer);

    /// <summary>A sheet named "hidden" is hidden. The trailer is XML that follows each sheet's cells.</summary>
    public static byte[] Of((string Name, string Csv)[] sheets, string trailer = "", string partName = "sheet")
    {
        Dictionary<string, string> parts = [];
        string list = "";
        string links = Link("s", "styles", "styles.xml");
        foreach (var (index, (name, csv)) in sheets.Index())
        {
            string part = $"worksheets/{partName}{index + 1}.xml";
            string state = name == "hidden" ? name : "visible";
            string rows = string.Concat(csv.Split('\n').Select(Row));
            list += $"<sheet name='{name}' sheetId='{index + 1}' state='{state}' r:id='r{index}'/>";
            links += Link($"r{index}", "worksheet", part);
            parts[$"xl/{part}"] = $"<worksheet {Main}><sheetData>{rows}</sheetData>{trailer}</worksheet>";
        }

        parts["_rels/.rels"] = Links(Link("r", "officeDocument", "xl/workbook.xml"));
        parts["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] = Links(links);
        parts["xl/styles.xml"] = $"<styleSheet {Main}>{Styles}</styleSheet>";
        return Zip(parts);
    }

    private static string Links(string links) => $"<Relationships xmlns='{Package}'>{links}</Relationships>";

    private static string Link(string id, string type, string target) =>
        $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";

    private static byte[] Zip(Dictionary<string, string> parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string line, int row)
    {
        IEnumerable<string> cells = line.Split(',')
            .Select((text, column) => $"<c r='{(char)('A' + column)}{row + 1}' {Content(text)}</c>");
        return $"<row>{string.Concat(cells)}</row>";
    }

    /// <summary>A cell such as "=1+1>2" is a formula with its saved result.</summary>
    private static string Content(string text) =>
        text switch
        {
            "#N/A" => "t='e'><v>#N/A</v>",
            ['=', .. var formula] =>
                $"><f>{formula.Split('>')[0]}</f><v>{formula.Split('>').ElementAtOrDefault(1)}</v>",
            _ when text.Contains(':') => $"s='1'><v>{TimeSpan.Parse(text, null).TotalDays}</v>",
            _ when text != "007" && double.TryParse(text, out _) => $"><v>{text}</v>",
            _ => $"t='inlineStr'><is><t>{text}</t></is>",
        };
}
