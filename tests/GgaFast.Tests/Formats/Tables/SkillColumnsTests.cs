using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class SkillColumnsTests
{
    [Theory]
    [InlineData("Chilled", "yes", "no", "chilled", "Sim", "Não", "")]
    [InlineData("Needs tail lift?", "1", "0", "has_tail_lift", "x", "", "")]
    [InlineData("Chilled", "TRUE", "FALSE", "skills", "chilled;crane", "crane", "")]
    [InlineData("skills", "chilled.", "", "skills", "Chilled", "crane.", "")]
    [InlineData("skills", "chilled", "no", "Chilled", "yes", "no", "")]
    [InlineData(
        "cold_chain",
        "True",
        "False",
        "refrigerated",
        "True",
        "False",
        "cold_chain=skills refrigerated=skills"
    )]
    [InlineData("chilled", "yes", "no", "chilled", "yes", "no", "chilled=skills")]
    public void Yes_is_a_need_and_an_ability_and_no_is_neither(
        string need,
        string yes,
        string no,
        string ability,
        string has,
        string lacks,
        string columns
    )
    {
        var options = Driven.Naming(columns.Split(' ', StringSplitOptions.RemoveEmptyEntries)) with { Strict = true };
        Problem problem = WithFleet(
            With(need, yes, no),
            $"type,count,{ability}\nreefer,1,{has}\nplain,1,{lacks}\n",
            options
        ).Problem;
        Assert.Equal(
            [true, true, false, true],
            from type in problem.VehicleTypes
            from stop in problem.Customers
            select type.MayCallAt(stop)
        );
    }

    [Fact]
    public void A_fleet_may_have_only_names_and_skills() =>
        Assert.Equal(
            ["chilled"],
            WithFleet(With("chilled", "yes", "no"), "driver,chilled\nAda,yes\n").Problem.VehicleTypes[0].Skills
        );

    [Fact]
    public void Columns_of_different_names_are_both_named() =>
        Assert.Equal(
            ["stops:cold_chain=skills", "fleet:refrigerated=skills"],
            WithFleet(With("cold_chain", "True", "False"), "type,count,refrigerated\nvan,1,True\n")
                .Warnings()
                .SelectMany(FirstAdvice)
        );
}
