using GgaFast.Formats.Text;

namespace GgaFast.Tests.Formats.Text;

public class CsvTextTests
{
    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("'quoted", "''quoted")]
    [InlineData("plain", "plain")]
    public void Text_stays_text_and_comes_back(string text, string cell)
    {
        Assert.Equal(
            $"{cell},-1.5\n",
            CsvText.Write([
                [text, -1.5],
            ])
        );
        Assert.Equal(text, CsvText.Unescape(cell));
    }
}
