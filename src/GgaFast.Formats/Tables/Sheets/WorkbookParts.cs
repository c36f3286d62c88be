using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

internal enum CellFault
{
    None,
    Error,
    NoResult,
}

/// <summary>
/// What the workbook reader does not tell of an .xlsx sheet: formulas that were never worked out, and errors that it does
/// not know. It gives both as empty, which would pass for no demand or no window.
/// </summary>
internal sealed class WorkbookParts
{
    public Dictionary<(int Row, int Column), CellFault> Faults { get; } = [];

    public static WorkbookParts Read(Source source, int sheet)
    {
        var parts = new WorkbookParts();
        using Stream stream = source.Bytes();
        using ZipArchive? archive = stream.ReadByte() == 'P' ? new(stream) : null;
        if (archive is not null && SheetPart(archive, sheet) is { } part)
            parts.Scan(part);
        return parts;
    }

    /// <summary>The package's relationships lead to the workbook, and the workbook's to its sheets. A binary workbook has no XML.</summary>
    private static ZipArchiveEntry? SheetPart(ZipArchive archive, int sheet)
    {
        bool IsWorkbook(XElement link) =>
            link.Attribute("Type")!.Value.EndsWith("/officeDocument", StringComparison.Ordinal);
        string workbook = Target(archive, "", IsWorkbook) ?? "xl/workbook.xml";
        if (!workbook.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            return null;
        XElement listed = Elements(archive, workbook, "sheet").ElementAt(sheet);
        string id = listed.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        return Target(archive, workbook, link => link.Attribute("Id")!.Value == id) is { } name
            ? Entry(archive, name)
            : null;
    }

    private static string? Target(ZipArchive archive, string part, Func<XElement, bool> isWanted)
    {
        int name = part.LastIndexOf('/') + 1;
        XElement? link = Elements(archive, $"{part[..name]}_rels/{part[name..]}.rels", "Relationship")
            .FirstOrDefault(isWanted);
        if (link is null)
            return null;
        var target = new Uri(new Uri($"file:///{part}"), link.Attribute("Target")!.Value.Replace('\\', '/'));
        return Uri.UnescapeDataString(target.AbsolutePath[1..]);
    }

    private static ZipArchiveEntry? Entry(ZipArchive archive, string name) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private static IEnumerable<XElement> Elements(ZipArchive archive, string part, string name)
    {
        if (Entry(archive, part) is not { } entry)
            return [];
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    /// <summary>Reads a cell's element to its end.</summary>
    private static CellFault Fault(XmlReader xml)
    {
        string? type = xml["t"];
        bool hasFormula = false;
        bool hasResult = false;
        string element = "";
        while (xml.Read() && xml is not { NodeType: XmlNodeType.EndElement, LocalName: "c" })
        {
            if (xml.NodeType == XmlNodeType.Element)
                element = xml.LocalName;
            hasFormula |= element == "f";
            hasResult |= element == "v" && (xml.NodeType == XmlNodeType.Text || type == "str");
        }

        if (type == "e")
            return CellFault.Error;
        return hasFormula && !hasResult ? CellFault.NoResult : CellFault.None;
    }

    /// <summary>The cell named "B7" is in column 1.</summary>
    private static int ColumnOf(string name) =>
        name.TakeWhile(char.IsLetter).Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1;

    /// <summary>Rows and cells that do not state their places follow the one before.</summary>
    private void Scan(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        int row = 0;
        int column = -1;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } name ? ColumnOf(name) : column + 1;
                if (!xml.IsEmptyElement && Fault(xml) is var fault and not CellFault.None)
                    Faults[(row, column)] = fault;
            }
        }
    }
}
