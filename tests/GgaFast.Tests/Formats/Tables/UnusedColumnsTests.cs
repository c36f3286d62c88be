using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class UnusedColumnsTests
{
    [Theory]
    [InlineData("alku,loppu", "09:00,10:00", "13:00,15:30", 540, 600)]
    [InlineData("t b,t a", "10:00,09:00", "15:30,13:00", 540, 600)]
    [InlineData("Slot (local)x", "09:00-10:00", "13:00 - 15:30", 540, 600)]
    [InlineData("first ok,last ok", "540,600", "780,930", 540, 600)]
    [InlineData("promised by", "10:00", "15:30", 0, 600)]
    [InlineData("ready,senast", "09:00,10:00", "13:00,15:30", 540, 600)]
    public void Times_that_look_like_a_window_stop_the_run_and_the_advice_reads_them(
        string headers,
        string first,
        string second,
        double start,
        double end
    )
    {
        string table = With(headers, first, second);
        string[] advice = FirstAdvice(Files.Refusal(table, Driven));
        Assert.Equal(new(start, end), Files.Read(table, Driven.Naming(advice)).Problem.Customers[0].Window);
    }

    [Theory]
    [InlineData("phone,zip", "555-1234,00-950", "030 1234567,10115")]
    [InlineData("notes", "09:00-10:00", "ring twice")]
    [InlineData("created_at,updated_at", "2027-01-04 09:00,2027-01-04 10:00", "2027-01-05 09:00,2027-01-05 11:00")]
    [InlineData("luotu", "2027-01-04 09:13:27", "2027-01-02 17:40:02")]
    [InlineData("order date,order amount", "2027-01-04,19.99", "2027-01-02,5")]
    [InlineData("service level,house", "express,8-12", "standard,3-5")]
    public void Phones_notes_postcodes_and_stamps_never_stop_a_run(string headers, string first, string second) =>
        Assert.Equal(
            Files.Read(With("n", "", ""), Laden).Problem.Customers.Select(Gist),
            Files.Read(With(headers, first, second), Laden).Problem.Customers.Select(Gist)
        );

    [Fact]
    public void A_capacity_without_a_load_asks_which_column_it_is()
    {
        string table = With("zip,paino", "10115,60", "10117,70");
        Assert.Equal(["paino=demand"], FirstAdvice(Files.Refusal(table, Laden)));
        Assert.Equal([60], Files.Read(table, Laden.Naming("paino=demand")).Problem.Customers[0].Demand);
        Assert.Empty(Files.Read(table, Laden.Naming("paino=ignore")).Problem.Customers[0].Demand);
    }

    [Fact]
    public void A_load_that_only_a_second_capacity_asks_for_is_not_dropped() =>
        Assert.Equal(
            ["boxed m3 est=demand"],
            FirstAdvice(Files.Refusal(With("weight,boxed m3 est", "5,1", "6,2"), Driven with { Capacity = [100, 2] }))
        );

    [Fact]
    public void A_header_like_a_service_time_is_asked_about() =>
        Assert.Equal(["door handling=service"], FirstAdvice(Files.Refusal(With("door handling", "5", "15"), Driven)));

    [Fact]
    public void A_limit_of_the_fleet_is_asked_about()
    {
        using var scratch = new Scratch();
        ReadOptions options = Driven with { Fleet = scratch.Write("fleet", "type,count,battery limit\nvan,1,70\n") };
        Assert.Contains(
            "'battery limit' looks like a limit",
            Files.Refusal(With("n", "", ""), options),
            StringComparison.Ordinal
        );
        Assert.Equal(
            70,
            Files
                .Read(With("n", "", ""), options.Naming("battery limit=max distance"))
                .Problem.VehicleTypes[0]
                .MaxDistance
        );
    }

    private static (TimeWindow, double, int) Gist(Customer stop) => (stop.Window, stop.ServiceTime, stop.Demand.Count);
}
