using System.IO.Compression;
using System.Text;

namespace GgaFast.Tests.Support;

/// <summary>The least that Excel opens, with numbers as numbers and clock times as fractions of a day.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>";

    public static byte[] Of(string csv, string trailer = "") => Of([("Stops", csv)], trailer);

    /// <summary>A sheet named "hidden" is hidden. The trailer is XML that follows each sheet's cells.</summary>
    public static byte[] Of((string Name, string Csv)[] sheets, string trailer = "")
    {
        string Each(Func<int, string, string> spell) => string.Concat(sheets.Select((sheet, index) => spell(index + 1, sheet.Name)));
        (string Name, string Text)[] parts =
        [
            ("_rels/.rels", $"{Package}<Relationship Id='r' Type='{Relations}/officeDocument' Target='xl/workbook.xml'/></Relationships>"),
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{Each((number, name) => $"<sheet name='{name}' sheetId='{number}' state='{(name == "hidden" ? name : "visible")}' r:id='r{number}'/>")}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"{Package}{Each((number, _) => $"<Relationship Id='r{number}' Type='{Relations}/worksheet' Target='worksheets/sheet{number}.xml'/>")}<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='20' applyNumberFormat='1'/></cellXfs></styleSheet>"),
            .. sheets.Select((sheet, index) => ($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}><sheetData>{string.Concat(sheet.Csv.Split('\n').Select(Row))}</sheetData>{trailer}</worksheet>")),
        ];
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

    /// <summary>A cell such as "=1+1>2" is a formula with its saved result.</summary>
    private static string Row(string line, int row) => $"<row>{string.Concat(line.Split(',').Select((text, column) => $"<c r='{(char)('A' + column)}{row + 1}' {text switch
    {
        "#N/A" => "t='e'><v>#N/A</v>",
        ['=', .. var formula] => $"><f>{formula.Split('>')[0]}</f><v>{formula.Split('>').ElementAtOrDefault(1)}</v>",
        _ when text.Contains(':', StringComparison.Ordinal) => FormattableString.Invariant($"s='1'><v>{TimeSpan.Parse(text, null).TotalDays}</v>"),
        _ when text != "007" && double.TryParse(text, out _) => $"><v>{text}</v>",
        _ => $"t='inlineStr'><is><t>{text}</t></is>",
    }}</c>"))}</row>";
}
