using GgaFast.Verification;

namespace GgaFast.Dispatch;

/// <summary>Restates each customer for a replanning, in the rules that the search knows anyway.</summary>
internal sealed class StopUpdates
{
    /// <summary>The id of a type without vehicles, for a stop that none can take any more.</summary>
    public const string NoVehicle = "one that has yet to leave";

    private readonly Problem problem;
    private readonly ReplanOptions news;
    private readonly VehicleState[] vehicles;
    private readonly VehicleType[] types;
    private readonly Dictionary<int, (VehicleState Vehicle, int Position)> planned = [];
    private readonly Dictionary<string, VehicleState> vehicleOfGroup = [];

    public StopUpdates(Problem problem, ReplanOptions news, VehicleState[] vehicles, VehicleType[] types)
    {
        this.problem = problem;
        this.news = news;
        this.vehicles = vehicles;
        this.types = types;
        foreach (VehicleState vehicle in vehicles)
        {
            foreach (var (position, stop) in vehicle.Route.Customers.Index())
                planned[stop] = (vehicle, position);
            foreach (
                string group in vehicle.Fixed.Select(visit => problem.Customers[visit.Customer].Group).OfType<string>()
            )
                vehicleOfGroup[group] = vehicle;
        }
    }

    /// <summary>One that is done and on no route is left out too, and so is the rest of a pair that has not begun.</summary>
    public bool IsLeftOut(int stop) =>
        IsClosed(stop) || (problem.Partners[stop] is >= 0 and int partner && IsClosed(partner) && !IsFixed(stop));

    /// <summary>Whether its vehicle has broken down before it.</summary>
    public bool IsStranded(int stop) =>
        !IsFixed(stop) && planned.TryGetValue(stop, out var place) && place.Vehicle.IsBroken;

    /// <summary>Whether its window has closed, or will have when its vehicle comes.</summary>
    public bool IsLate(int stop)
    {
        bool isExpected =
            planned.TryGetValue(stop, out var place) && place.Vehicle is { HasLeft: true, IsBroken: false };
        double start = isExpected ? place.Vehicle.Schedule.Visits[place.Position].Start : news.Moment;
        return !IsFixed(stop) && Tolerance.Exceeds(start, problem.Customers[stop].LatestStart);
    }

    public Customer Of(int stop)
    {
        Customer customer = problem.Customers[stop];
        int partner = problem.Partners[stop];
        bool isParted =
            partner >= 0 && (IsLeftOut(partner) || (IsFixed(partner) && IsStranded(stop)) || CameBefore(stop, partner));
        bool hasBegun = IsFixed(stop) || (partner >= 0 && IsFixed(partner));
        customer = customer with
        {
            PickedUpAt = isParted ? null : customer.PickedUpAt,
            Prize = hasBegun ? null : customer.Prize,
        };
        return IsFixed(stop) ? Pinned(customer, planned[stop].Vehicle, planned[stop].Position) : Open(customer, stop);
    }

    /// <summary>A release time keeps the reload before it. All that have begun are first stops, so no other comes between.</summary>
    private static Customer Pinned(Customer customer, VehicleState vehicle, int position)
    {
        double start = vehicle.Fixed[position].Start;
        return customer with
        {
            Window = new(start, start),
            LaterWindows = [],
            ReleaseTime = vehicle.LoadedAt(position),
            AllowedVehicles = [vehicle.Id],
            Skills = [],
            Position = RoutePosition.First,
            Group = null,
            After = null,
            Priority = 100,
            HasBegun = true,
        };
    }

    private bool IsFixed(int stop) =>
        planned.TryGetValue(stop, out var place) && place.Position < place.Vehicle.Fixed.Length;

    /// <summary>The news may have a delivery done before its pickup.</summary>
    private bool CameBefore(int stop, int other) =>
        IsFixed(stop) && (!IsFixed(other) || planned[other].Position > planned[stop].Position);

    private bool IsClosed(int stop) =>
        !planned.ContainsKey(stop) && news.StatusOf(problem.Customers[stop]) is not (null or StopStatus.Open);

    /// <summary>Goods at the depot are released now, so only a trip that is loaded from now on can have them.</summary>
    private Customer Open(Customer customer, int stop)
    {
        VehicleState? former =
            planned.TryGetValue(stop, out var place) && !place.Vehicle.IsBroken ? place.Vehicle : null;
        bool isOnBoard = former?.OnBoard.Contains(stop) ?? false;
        bool needsDepot = customer is { HasDemand: true, PickedUpAt: null } && !isOnBoard;
        int followed = problem.Ties.Followed(stop);
        VehicleState? bound = isOnBoard ? former : BoundByTies(stop);
        bool paysForChange = news.ChangeCost > 0 && former is not null;

        TimeWindow[] windows =
        [
            .. customer
                .AllWindows.Where(window => window.End >= news.Moment)
                .DefaultIfEmpty(new(0, double.PositiveInfinity)),
        ];
        return customer with
        {
            Window = windows[0] with { Start = Math.Max(windows[0].Start, news.Moment) },
            LaterWindows = windows[1..],
            ReleaseTime = needsDepot ? Math.Max(customer.ReleaseTime, news.Moment) : customer.ReleaseTime,
            AllowedVehicles = bound is null ? AllowedAt(customer, needsDepot, former) : [bound.Id],
            After = followed >= 0 && (IsFixed(followed) || IsLeftOut(followed)) ? null : customer.After,
            FormerVehicle = paysForChange ? former!.Id : null,
            ChangeCost = paysForChange ? news.ChangeCost : 0,
        };
    }

    /// <summary>The working vehicle that has begun the stop's group, its pair, or the stop that it follows.</summary>
    private VehicleState? BoundByTies(int stop)
    {
        VehicleState? bound = problem
            .Ties.Before(stop)
            .Where(IsFixed)
            .Select(earlier => planned[earlier].Vehicle)
            .FirstOrDefault();
        bound ??= problem.Customers[stop].Group is { } group ? vehicleOfGroup.GetValueOrDefault(group) : null;
        return bound is { IsBroken: false } ? bound : null;
    }

    /// <summary>A vehicle that has left is too late for a first stop. One that is homeward would have to turn in the past.</summary>
    private string[] AllowedAt(Customer customer, bool needsDepot, VehicleState? former)
    {
        bool IsBarred(VehicleState vehicle) =>
            vehicle != former
            && ((vehicle.HasLeft && customer.Position == RoutePosition.First) || (vehicle.IsHomeward && !needsDepot));
        string[] barred = [.. vehicles.Where(IsBarred).Select(vehicle => vehicle.Id)];
        if (barred.Length == 0 && customer.AllowedVehicles.Count == 0)
            return [];

        bool IsNamed(VehicleType type) => type.IsAllowedAt(customer) || customer.AllowedVehicles.Contains(type.Family);
        string[] allowed = [.. types.Where(IsNamed).Select(type => type.Id).Except(barred)];
        return allowed.Length > 0 ? allowed : [NoVehicle];
    }
}
