using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class ClosedRowsTests
{
    [Theory]
    [InlineData("status", "open", "Delivered")]
    [InlineData("Order status", "", "CANCELED")]
    [InlineData("statut", "failed", "annulé")]
    [InlineData("Cancelled", "no", "yes")]
    public void An_order_that_is_done_or_cancelled_is_left_out_and_counted(string header, string open, string closed)
    {
        var file = Files.Read(With(header, open, closed), Driven with { Strict = true });
        Assert.Equal("a", Assert.Single(file.Problem.Customers).Id);
        Assert.Contains("1 of the rows of day is done or cancelled, and left out: row 4", file.Notes);
    }

    [Fact]
    public void A_fleets_status_in_unknown_words_gets_a_warning() =>
        Assert.Contains(
            "'status' looks like the availability",
            Assert.Single(
                WithFleet(With("n", "", ""), "type,count,status\nred,1,available\nblue,1,in use\n").Warnings()
            )
        );

    [Fact]
    public void The_total_of_a_fleet_is_left_out() =>
        Assert.Equal(2, WithFleet(With("n", "", ""), "type,count\nvan,2\ncar,3\nTotal,5\n").Problem.VehicleTypes.Count);

    [Fact]
    public void A_cancelled_row_need_not_be_whole() =>
        Assert.Single(Files.Read("id,x,y,status\ndepot,0,0\na,,,cancelled\na,3,4,open\n").Problem.Customers);

    [Fact]
    public void A_matrix_still_follows_all_rows()
    {
        using var scratch = new Scratch();
        Problem problem = Files
            .Read(
                With("status", "done", "open"),
                new() { Matrices = [scratch.Write("matrix", "0,1,7\n1,0,2\n7,2,0\n")] }
            )
            .Problem;
        Assert.Equal(7, problem.Travel.Duration(0, Assert.Single(problem.Customers).Location));
    }

    [Fact]
    public void A_status_that_is_not_known_counts_as_open_with_a_warning() =>
        Assert.Contains(
            "'on hold', which count as open",
            Assert.Single(Files.Read(With("status", "on hold", "open")).Warnings())
        );

    [Theory]
    [InlineData("Disponível", "Não", "Sim")]
    [InlineData("available", "no", "yes")]
    [InlineData("available", "0", "1")]
    [InlineData("status", "maintenance", "active")]
    [InlineData("inactive", "x", "")]
    public void A_vehicle_that_is_not_available_is_not_used(string header, string no, string yes) =>
        Assert.Equal(
            [0, 1],
            WithFleet(With("n", "", ""), $"vehicle,fixed cost,{header}\nbig,1,{no}\nsmall,2,{yes}\n")
                .Problem.VehicleTypes.Select(type => type.Count)
        );
}
