namespace GgaFast.Tests.Experiments;

/// <summary>The figures are those of Cruz-Chávez et al. (2019), Tables 4, 6 and 7.</summary>
public class CompareTests
{
    [Fact]
    public void Table_4_by_Wilcoxon() =>
        AssertRows(
            "problem,GA,GGA\n1,0.0119,0.0111\n2,0.1141,0.0100\n3,0.1434,0.1141\n4,0.1374,0.1310\n"
                + "5,0.0020,0.0001\n6,0.0224,0.0203\n7,0.0707,0.0704\n8,0.0041,0.0002\n9,0.0453,0.0451",
            "GGA vs GA|9|0|0.003843|0.003906"
        );

    [Fact]
    public void Table_6_by_Friedman_and_Bergmann_Hommel() =>
        AssertRows(
            "problem,GGA,CPLA,ACO-TS,MOGA,BCO-SIH\n1,1,3.5,3.5,3.5,3.5\n2,1,3,3,5,3\n3,1,2.5,2.5,-,4\n"
                + "4,1,2,3,-,4\n5,1,3.5,3.5,3.5,3.5\n6,1,3.5,3.5,3.5,3.5\n7,1,3.5,3.5,3.5,3.5\n8,1,3,3,3,5\n9,1,3,3,3,5",
            "CPLA|3.06",
            "without tie correction|20.20|0.0004560",
            "with tie correction|28.63|",
            "GGA vs CPLA|0.005819|0.02328",
            "GGA vs ACO-TS|0.003650|0.01460",
            "GGA vs MOGA|0.0001063|0.001063",
            "GGA vs BCO-SIH|0.0001063|0.001063"
        );

    [Fact]
    public void Table_7_by_Friedman_and_Bergmann_Hommel() =>
        AssertRows(
            "problem,GGA,LC03,HM4\n1,2,2,2\n2,1,2,3\n3,1,2,3\n4,1,2,3\n5,1,2,3\n6,1,2,3\n7,1,2,3\n8,3,2,1\n9,1,2,3\n10,1,2,3",
            "GGA|1.30",
            "without tie correction|9.800|0.007447",
            "GGA vs LC03|0.1175|0.1175",
            "GGA vs HM4|0.001745|0.005235"
        );

    [Fact]
    public void Equal_methods_do_not_differ() =>
        AssertRows("problem,a,b\n1,5,5\n2,7,7", "with tie correction|0|1.000", "a vs b|0|0|1.000|1.000");

    [Fact]
    public void A_row_of_means_or_a_footnote_is_no_instance() =>
        AssertRows("problem,a,b\n1,1,2\n2,3,5\nMean gap,2,3.5\nmeasured on Monday", "a|1.00", "a vs b|2|0|");

    private static void AssertRows(string table, params string[] rows)
    {
        using var scratch = new Scratch();
        string output = System.Text.RegularExpressions.Regex.Replace(
            Tool.Run("compare", scratch.Write("table.csv", table), "--output", scratch["ranks.svg"]).Success,
            @" *\| *",
            "|"
        );
        Assert.All(rows, row =>
            Assert.True(output.Contains($"|{row}", StringComparison.Ordinal), $"{row} is not in\n{output}")
        );
        Assert.Equal("svg", System.Xml.Linq.XDocument.Load(scratch["ranks.svg"]).Root!.Name.LocalName);
    }
}
