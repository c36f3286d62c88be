namespace GgaFast;

/// <summary>
/// Which customers ride together. A bundle is all that groups, "after" and pairs link to each other, so those of it that are served
/// mostly share one route.
/// </summary>
internal sealed class Ties
{
    private readonly IReadOnlyList<Customer> customers;
    private readonly int[] partners;
    private readonly Dictionary<int, int> followed = [];
    private readonly Dictionary<string, int[]> groups;

    /// <summary>Only for the customers that a group or an "after" ties, directly or through a pair.</summary>
    private readonly Dictionary<int, int[]> bundles = [];

    /// <exception cref="ProblemException">A customer follows one that does not exist, or some follow each other in a ring.</exception>
    public Ties(IReadOnlyList<Customer> customers, int[] partners)
    {
        this.customers = customers;
        this.partners = partners;
        IEnumerable<int> all = Enumerable.Range(0, customers.Count);
        groups = all.Where(index => customers[index].Group is not null)
            .GroupBy(index => customers[index].Group!)
            .ToDictionary(group => group.Key, group => group.ToArray());
        FindFollowed();

        ILookup<int, int> followers = followed.ToLookup(link => link.Value, link => link.Key);
        foreach (
            int tied in followed.Keys.Concat(groups.Values.Select(group => group[0])).Where(index => !IsTied(index))
        )
        {
            int[] bundle = InServingOrder(Reached(tied, index => NeededBy(index).Concat(followers[index])));
            foreach (int member in bundle)
                bundles[member] = bundle;
        }
    }

    public IEnumerable<int[]> Groups => groups.Values;

    /// <summary>Whether a group or an "after" ties the customer, or its pair.</summary>
    public bool IsTied(int customer) => bundles.ContainsKey(customer);

    /// <summary>The customer that it comes after, or -1.</summary>
    public int Followed(int customer) => followed.GetValueOrDefault(customer, -1);

    /// <summary>The next of its group, in a ring; itself if it has no group.</summary>
    public int NextOfGroup(int customer)
    {
        if (customers[customer].Group is not { } name)
            return customer;
        int[] group = groups[name];
        return group[(Array.BinarySearch(group, customer) + 1) % group.Length];
    }

    /// <summary>The customer's bundle, its pair or itself, in an order in which a route may serve them.</summary>
    public int[] BundleOf(int customer)
    {
        if (bundles.TryGetValue(customer, out int[]? bundle))
            return bundle;
        if (partners[customer] < 0)
            return [customer];
        return customers[customer].PickedUpAt is null ? [customer, partners[customer]] : [partners[customer], customer];
    }

    /// <summary>The customer and those without which it cannot be served, in the order of its bundle.</summary>
    public int[] WithNeeded(int customer) =>
        IsTied(customer) ? [.. bundles[customer].Intersect(Reached(customer, NeededBy))] : BundleOf(customer);

    /// <summary>Those that its route must serve before it.</summary>
    public IEnumerable<int> Before(int customer) =>
        new[] { Followed(customer), customers[customer].PickedUpAt is null ? -1 : partners[customer] }
            .Where(index => index >= 0)
            .Distinct();

    private static HashSet<int> Reached(int start, Func<int, IEnumerable<int>> linksOf)
    {
        HashSet<int> reached = [start];
        var open = new Stack<int>(reached);
        while (open.TryPop(out int customer))
        {
            foreach (int linked in linksOf(customer).Where(reached.Add))
                open.Push(linked);
        }

        return reached;
    }

    private IEnumerable<int> NeededBy(int customer) =>
        new[] { Followed(customer), partners[customer], NextOfGroup(customer) }.Where(index => index >= 0);

    private void FindFollowed()
    {
        Dictionary<string, int>? indexOf = null;
        foreach (var (index, customer) in customers.Index().Where(each => each.Item.After is not null))
        {
            indexOf ??= customers.Index().ToDictionary(each => each.Item.Id, each => each.Index);
            followed[index] = indexOf.TryGetValue(customer.After!, out int earlier)
                ? earlier
                : throw Contradictions.Among(
                    [customer],
                    $"it comes after '{customer.After}', and there is no such stop"
                );
        }
    }

    /// <summary>Of those that wait for no other, the one whose position and window are earliest goes next.</summary>
    private int[] InServingOrder(HashSet<int> members)
    {
        if (members.Count > Contradictions.MostTied)
            throw Contradictions.Among(
                members.Order().Select(index => customers[index]),
                $"groups and 'after' tie {members.Count} stops together, and the limit is {Contradictions.MostTied}; "
                    + "name their vehicle instead"
            );

        List<int> order = [];
        while (members.Count > 0)
        {
            int[] free = [.. members.Where(member => !Before(member).Any(members.Contains))];
            if (free.Length == 0)
                throw Contradictions.Among(
                    RingIn(members).Select(index => customers[index]),
                    "they come after each other in a ring"
                );
            order.Add(free.MinBy(member => (customers[member].Position, customers[member].LatestStart, member)));
            members.Remove(order[^1]);
        }

        return [.. order];
    }

    /// <summary>Each of these waits for another of them, so going back from any leads into a ring.</summary>
    private List<int> RingIn(HashSet<int> waiting)
    {
        List<int> walk = [];
        int next = waiting.Min();
        for (; !walk.Contains(next); next = Before(next).First(waiting.Contains))
            walk.Add(next);
        return walk[walk.IndexOf(next)..];
    }
}
