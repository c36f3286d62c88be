using System.Reflection;
using GgaFast.Description;

namespace GgaFast.Tests.Core.Description;

/// <summary>These find the model's properties by reflection, so they fail for a new one until <see cref="ProblemFields"/> has it.</summary>
public class ProblemFieldsTests
{
    private static readonly Problem Base = Tiny.Line(2).With("a", a => a with { Window = new(0, 99) });

    public static TheoryData<string> CustomerProperties =>
        [.. Settable<Customer>().Except([nameof(Customer.Name), nameof(Customer.Fields)])];

    public static TheoryData<string> VehicleProperties =>
        [.. Settable<VehicleType>().Except([nameof(VehicleType.Fields)])];

    public static TheoryData<Travel> Travels =>
        [
            Travel.Euclidean([new(0, 0), new(1, 2)], Rounding.Dimacs, speed: 3),
            Travel.GreatCircle([new(13, 52), new(14, 53)], speed: 2),
            Travel.FromMatrices(
                new double[,]
                {
                    { 0, 1 },
                    { 2, 0 },
                }
            ),
            Travel
                .Adopt(2, [0, 1, 2, 0], [0, 3, 4, 0], [new(1, 2), new(3, 4)], geographic: true)
                .WithCosts([0, 7, 8, 0]),
        ];

    [Theory]
    [MemberData(nameof(CustomerProperties))]
    public void Every_property_of_a_customer_is_sent_and_decides_the_fingerprint(string name)
    {
        Customer changed = Changed(Base.Customers[0] with { }, name);
        var problem = new Problem(Base.Travel, [changed, Base.Customers[1]], Base.VehicleTypes);
        Assert.Equivalent(changed, SentOn(problem).Customers[0], strict: true);
        Assert.Equal(name == nameof(Customer.Id), Fingerprint.Of(problem) == Fingerprint.Of(Base));
    }

    [Theory]
    [MemberData(nameof(VehicleProperties))]
    public void Every_property_of_a_vehicle_is_sent_and_decides_the_fingerprint_and_the_kind(string name)
    {
        // These are valid only beside others.
        bool needsOthers =
            name.StartsWith("BreakAfter", StringComparison.Ordinal)
            || name is nameof(VehicleType.BreakDuration) or nameof(VehicleType.EndsEmpty);
        VehicleType van = needsOthers
            ? Tiny.Van with
            {
                BreakAfterWork = 90,
                BreakDuration = 9,
                ReloadAt = 0,
            }
            : Tiny.Van;
        VehicleType changed = Changed(van with { }, name);
        Assert.Equivalent(changed, SentOn(Base.With(changed)).VehicleTypes[0], strict: true);
        Assert.Equal(
            name == nameof(VehicleType.Id),
            Fingerprint.Of(Base.With(changed)) == Fingerprint.Of(Base.With(van))
        );
        Assert.Equal(
            name is nameof(VehicleType.Id) or nameof(VehicleType.Count),
            Fingerprint.OfKind(changed) == Fingerprint.OfKind(van)
        );
    }

    [Theory]
    [MemberData(nameof(Travels), DisableDiscoveryEnumeration = true)]
    public void Every_property_of_the_travel_is_sent(Travel travel)
    {
        Travel back = SentOn(new(travel, [], [Tiny.Van])).Travel;
        foreach (
            PropertyInfo property in typeof(Travel).GetProperties(
                BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic
            )
        )
            Assert.Equal(property.GetValue(travel), property.GetValue(back));
    }

    [Fact]
    public void Durations_by_time_are_sent_and_decide_the_fingerprint()
    {
        static Problem SlowedTo(double duration)
        {
            Travel steady = Travel.Adopt(2, [0, 10, 10, 0], [0, 10, 10, 0], [new(0, 0), new(10, 0)]);
            Travel timed = steady.WithDurationsAt([(0, [0, 10, 10, 0]), (10, [0, duration, duration, 0])]);
            return new(timed, [new("a", 1)], [Tiny.Van with { CostPerDistance = 0, CostPerDuration = 1 }]);
        }

        Assert.Equal(10 + 15, SentOn(SlowedTo(15)).Verify("a").Cost, 0.001);
        Assert.NotEqual(Fingerprint.Of(SlowedTo(15)), Fingerprint.Of(SlowedTo(16)));
    }

    [Fact]
    public void Balances_are_sent_and_decide_the_fingerprint()
    {
        Problem balanced = Base.WithBalances(
            new Balance(BalanceMeasure.Duration, 5),
            new Balance(BalanceMeasure.Load, 2)
        );
        Assert.Equal(balanced.Balances, SentOn(balanced).Balances);
        Assert.NotEqual(Fingerprint.Of(Base), Fingerprint.Of(balanced));
    }

    [Fact]
    public void A_problem_has_no_part_beyond_those_described() =>
        Assert.Equal(
            [nameof(Problem.Travel), nameof(Problem.Customers), nameof(Problem.VehicleTypes), nameof(Problem.Balances)],
            typeof(Problem).GetProperties().Select(property => property.Name)
        );

    private static IEnumerable<string> Settable<T>() =>
        typeof(T).GetProperties().Where(property => property.CanWrite).Select(property => property.Name);

    private static T Changed<T>(T copy, string name)
    {
        PropertyInfo property = typeof(T).GetProperty(name)!;
        object[] samples =
        [
            name switch
            {
                nameof(Customer.PickedUpAt) or nameof(Customer.After) => "b",
                nameof(Customer.PreferredVehicle) => "van",
                _ => "other",
            },
            RoutePosition.Last,
            true,
            2,
            2.5,
            new TimeWindow(3, 77),
            new[] { 4.5, 6 },
            new[] { "van" },
            new[] { new TimeWindow(1e6, 2e6) },
            new Dictionary<string, double> { ["bike"] = 3 },
            Tiny.Line(2).Travel,
            new[]
            {
                new DriverBreak("lunch", 30)
                {
                    Windows = [new(3, 4)],
                    MaxLoad = [5],
                    IfWorking = true,
                },
            },
            new[] { new SpeedChange(3, 0.5) },
        ];
        object? sample = Array.Find(samples, property.PropertyType.IsInstanceOfType);
        Assert.True(sample is not null, $"Add a sample of {property.PropertyType} to this test.");
        property.SetValue(copy, sample);
        return copy;
    }

    private static Problem SentOn(Problem problem)
    {
        var stream = new MemoryStream();
        ProblemFields.Visit(problem, new FieldWriter(new(stream)));
        stream.Position = 0;
        return ProblemFields.Visit(ProblemFields.Blank, new FieldReader(new(stream)))();
    }
}
