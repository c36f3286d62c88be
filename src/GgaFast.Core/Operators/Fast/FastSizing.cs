using GgaFast.Evolution;

namespace GgaFast.Operators.Fast;

/// <summary>Sizes the fast algorithm from the number of customers and the work that the budget is expected to buy.</summary>
internal sealed class FastSizing
{
    private readonly int customers;
    private readonly int lanes;

    /// <param name="customers">The size of the problem.</param>
    /// <param name="work">The budget of one island.</param>
    /// <param name="islands">How many islands share one population.</param>
    /// <param name="individuals">The user's choice of <see cref="Individuals"/>.</param>
    public FastSizing(int customers, WorkEstimate work, int islands, int? individuals)
    {
        (this.customers, lanes) = (Math.Max(1, customers), work.Lanes);
        double stepsPerCustomer = work.Steps * islands / this.customers;
        Individuals = Knob.Pop > 0 ? Knob.Pop : stepsPerCustomer < 4000 ? 1 : (int)Math.Min(Math.Sqrt(stepsPerCustomer) / 12 / islands, 64);

        // Lanes that one individual cannot occupy might as well make another.
        int mostParts = Math.Max(1, this.customers / 200);
        Individuals = individuals ?? Math.Max(Individuals, (lanes + mostParts - 1) / mostParts);
        Cohort = Math.Min(Individuals, Individuals >= 4 * lanes ? lanes : (lanes + mostParts - 1) / mostParts);
        Individuals = individuals ?? (Individuals + Cohort - 1) / Cohort * Cohort;
        FoundingEnd = Individuals * islands == 1 ? 0.9 : Knob.Found / 100.0;
    }

    /// <summary>How many individuals each island makes.</summary>
    public int Individuals { get; }

    /// <summary>How many are annealed at once.</summary>
    public int Cohort { get; }

    /// <summary>The share of the budget after which breeding starts.</summary>
    public double FoundingEnd { get; }

    /// <summary>The steps of one generation. Long ones repay the set-up of their tasks; short ones redraw the groups of routes more often.</summary>
    public static long StepsPerGeneration(int customers, int lanes) => Math.Max((long)lanes * Math.Min(Knob.Slice, 100 * customers), 12L * customers);

    /// <summary>Into how many groups of routes to split each of a cohort: small enough for the cache, and a whole number for each lane.</summary>
    public int Parts(int cohort)
    {
        int lanesEach = Math.Clamp(lanes / cohort, 1, Math.Max(1, customers / 100));
        return lanesEach * ((customers + (Knob.Part * lanesEach) - 1) / (Knob.Part * lanesEach));
    }
}
