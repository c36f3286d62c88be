namespace GgaFast.Encoded.Units;

/// <summary>Every moment and length of time that a problem states, which its scale of time must hold.</summary>
internal static class TimeSpans
{
    public static TimeWindow[] Windows(
        IReadOnlyCollection<Customer> customers,
        IReadOnlyCollection<VehicleType> types
    ) =>
        [
            .. customers.Select(customer => customer.Window),
            .. types.Select(type => type.Shift),
            .. customers.SelectMany(customer => customer.LaterWindows),
            .. customers
                .Where(customer => customer.HasSoftWindow)
                .Select(customer => new TimeWindow(0, customer.LateAfter)),
            .. customers
                .Where(customer => customer.ReleaseTime > 0)
                .Select(customer => TimeWindow.Always with { Start = customer.ReleaseTime }),
            .. types.SelectMany(type => type.Breaks).SelectMany(rest => rest.Windows),
        ];

    public static IEnumerable<double> Lengths(Customer[] customers, VehicleType[] types) =>
        customers
            .SelectMany(customer =>
                customer
                    .ServiceTimes.Values.Concat(customer.SetupTimes.Values)
                    .Append(customer.ServiceTime)
                    .Append(customer.SetupTime)
            )
            .Concat(types.SelectMany(type => type.Breaks.Select(rest => rest.Duration).Append(type.ReloadTime)))
            .Concat(
                types.SelectMany(type => new[] { type.BreakDuration, type.BreakAfterDriving, type.BreakAfterWork })
            );

    /// <summary>The most that one route could spend on anything but driving and waiting.</summary>
    public static double Standing(Customer[] customers, VehicleType[] types)
    {
        static double Longest(double usual, IReadOnlyDictionary<string, double> others) =>
            others.Count == 0 ? usual : Math.Max(usual, others.Values.Max());
        double work = customers.Sum(customer =>
            Longest(customer.ServiceTime, customer.ServiceTimes) + Longest(customer.SetupTime, customer.SetupTimes)
        );
        return work + types.Max(type => type.Breaks.Sum(rest => rest.Duration) + (type.ReloadTime * customers.Length));
    }

    /// <summary>The most that a route could take, if it would take so long without the breaks that it earns.</summary>
    public static double WithEarnedBreaks(double span, int stops, VehicleType[] types)
    {
        double Resting(VehicleType type) =>
            type.BreakDuration * (stops + (span / Math.Min(type.BreakAfterDriving, type.BreakAfterWork)));

        return span + types.Max(Resting);
    }

    /// <summary>A route may wait for it. Zero without traffic.</summary>
    public static double LastChangeOfTraffic(Problem problem) =>
        problem.HasTraffic ? ChangesOfTraffic(problem).Append(0).Max() : 0;

    public static double FirstChangeOfTraffic(Problem problem) =>
        ChangesOfTraffic(problem).Append(double.PositiveInfinity).Min();

    private static IEnumerable<double> ChangesOfTraffic(Problem problem) =>
        problem.VehicleTypes.SelectMany(type =>
            problem
                .TrafficOf(type)
                .SelectMany(traffic => traffic.Select(change => change.From))
                .Concat(problem.TravelOf(type).Timed?.Times ?? [])
        );
}
