using ClosedXML.Excel;
using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

/// <summary>Workbooks that other programs wrote. Those in the folder LibreOffice hold a night's work for one bakery.</summary>
public class WorkbookTests
{
    [Theory]
    [InlineData("night-1900.xls")]
    [InlineData("night-1900.xlsx")]
    [InlineData("night-1904.xls")]
    [InlineData("night-1904.xlsx")]
    public void A_time_past_midnight_keeps_its_day_in_both_date_systems(string name)
    {
        Customer bakery = Files.Open(Saved(name), Laden).Problem.Customers[0];
        Assert.Equal((new TimeWindow(23 * 60, 25.5 * 60), 2), (bakery.Window, bakery.Demand[0]));
    }

    [Theory]
    [InlineData("error.xls")]
    [InlineData("error.xlsx")]
    public void An_error_cell_is_named(string name) =>
        Assert.Contains(
            "cell D3 holds the error #N/A",
            Assert.Throws<InputException>(() => Files.Open(Saved(name), Laden)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_error_stops_the_run_only_in_a_column_that_is_used()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell("A1").Value = "Orders";
        IXLWorksheet sheet = book.AddWorksheet("Stops");
        sheet.Cell("A1").InsertData(new object[][] { ["id", "x", "y", "skills"], ["depot", 0, 0], ["a", 3, 4] });
        sheet.Cell("D3").Value = XLError.CellReference;
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        Assert.Contains(
            "cell D3 holds the error #REF!",
            Assert.Throws<InputException>(() => Files.Read(bytes.ToArray())).Message,
            StringComparison.Ordinal
        );
        Assert.Single(Files.Read(bytes.ToArray(), Driven.Naming("skills=ignore")).Problem.Customers);
    }

    [Fact]
    public void A_sheet_is_found_by_its_relationship_whatever_its_part_is_called()
    {
        byte[] book = Workbooks.Of([("Stops", With("demand", "=5/2", "1"))], partName: "Tabelle");
        Assert.Contains(
            "cell D3 holds the error #FORMULA",
            Assert.Throws<InputException>(() => Files.Read(book, Laden)).Message,
            StringComparison.Ordinal
        );
    }

    private static string Saved(string name) =>
        Path.Combine(Files.Root, "tests", "GgaFast.Tests", "Formats", "Tables", "LibreOffice", name);
}
