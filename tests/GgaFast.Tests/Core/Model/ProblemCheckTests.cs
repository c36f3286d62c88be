namespace GgaFast.Tests.Core.Model;

public class ProblemCheckTests
{
    [Fact]
    public void A_faulty_customer_is_named_with_the_cause()
    {
        static string Refusal(Func<Customer, Customer> change) =>
            Assert.ThrowsAny<ArgumentException>(() => Tiny.Line(2).With("b", change)).Message;
        Assert.Equal("customer a: the id is repeated", Refusal(b => b with { Id = "a" }));
        Assert.Equal("customer b: there is no location 3", Refusal(b => b with { Location = 3 }));
        Assert.Equal("customer b: the demand is not a number", Refusal(b => b with { Demand = [double.NaN] }));
        Assert.Equal(
            "customer b: the window ends at 1, before it starts at 2",
            Refusal(b => b with { Window = new(2, 1) })
        );
        Assert.Equal(
            "customer b: it has both a prize and a priority; give one",
            Refusal(b => b with { Prize = 1, Priority = 1 })
        );
    }

    [Fact]
    public void A_faulty_vehicle_type_is_named_with_the_cause()
    {
        static string Refusal(VehicleType type) =>
            Assert.ThrowsAny<ArgumentException>(() => Tiny.Line(1).With(type)).Message;
        Assert.Equal("vehicle type van: there is no location 5 to end at", Refusal(Tiny.Van with { End = 5 }));
        Assert.Equal("vehicle type van: the fixed cost is negative (-1)", Refusal(Tiny.Van with { FixedCost = -1 }));
    }
}
