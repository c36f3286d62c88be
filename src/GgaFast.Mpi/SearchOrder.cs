using System.Globalization;
using GgaFast.Description;
using GgaFast.Evolution;
using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Mpi;

/// <summary>
/// All that rank 0 tells the others about one search, so that they need no file. It lives only within a job, and has no
/// version.
/// </summary>
/// <param name="Problem">The problem, without names.</param>
/// <param name="Options">Each rank puts in its own threads and processor.</param>
/// <param name="Settings">Without a transport.</param>
/// <param name="Flat">The exchange ignores the clusters.</param>
internal sealed record SearchOrder(Problem Problem, SolveOptions Options, SearchSettings Settings, bool Flat)
{
    /// <summary>Loads the checkpoint once, for all ranks.</summary>
    public static SearchOrder For(Problem problem, SolveOptions options, SearchSettings settings, bool flat)
    {
        if (options.Checkpoint is { } store)
            options = options with { Checkpoint = new LoadedCheckpoint(store.Load(), store) };
        return new(problem, options, settings, flat);
    }

    public static SearchOrder Read(Stream stream)
    {
        using var reader = new BinaryReader(stream);
        var blank = new SearchOrder(ProblemFields.Blank, new(), new(), Flat: false);
        return blank.Visit(new FieldReader(reader))();
    }

    public void Write(Stream stream)
    {
        using var writer = new BinaryWriter(stream);
        Visit(new FieldWriter(writer));
        writer.Flush();
    }

    private static SolveOptions Visit(SolveOptions old, FieldVisitor fields) =>
        old with
        {
            TimeLimit = fields.Optional(old.TimeLimit?.TotalSeconds) is double seconds
                ? TimeSpan.FromSeconds(seconds)
                : null,
            Patience = fields.Optional(old.Patience?.TotalSeconds) is double patience
                ? TimeSpan.FromSeconds(patience)
                : null,
            Generations = fields.Optional(old.Generations),
            Objective = (Objective)fields.Whole((int)old.Objective),
            Algorithm = (Algorithm)fields.Whole((int)old.Algorithm),
            Islands = fields.Whole(old.Islands),
            Lanes = fields.Optional(old.Lanes),

            // A double cannot hold every seed.
            Seed = long.Parse(
                fields.Label(old.Seed.ToString(CultureInfo.InvariantCulture)),
                CultureInfo.InvariantCulture
            ),
            InitialPlan = fields.Aside(old.InitialPlan is not null) ? Visit(old.InitialPlan ?? new([]), fields) : null,
            Checkpoint = fields.Aside(old.Checkpoint is not null) ? Visit(old.Checkpoint?.Load(), fields) : null,
        };

    private static SearchSettings Visit(SearchSettings old, FieldVisitor fields) =>
        old with
        {
            Exchange = (ExchangeKind)fields.Whole((int)old.Exchange),
            Population = fields.Optional(old.Population),
            CrossoverRate = fields.Number(old.CrossoverRate),
            MutationRate = fields.Number(old.MutationRate),
            Tournament = fields.Whole(old.Tournament),
            Rounds = fields.Whole(old.Rounds),
            HasVehicleGenes = fields.Aside(old.HasVehicleGenes),
            Work = new WorkEstimate(fields.Whole(old.Work?.TasksAtOnce ?? 0), fields.Number(old.Work?.Steps ?? 0)),
            Spent = TimeSpan.FromSeconds(fields.Number(old.Spent.TotalSeconds)),
        };

    private static Plan Visit(Plan old, FieldVisitor fields)
    {
        var routes = new Route[fields.Whole(old.Routes.Count)];
        for (int index = 0; index < routes.Length; index++)
        {
            Route route = old.Routes.ElementAtOrDefault(index) ?? new([]);
            int[] Wholes(IEnumerable<int> values) =>
                [.. fields.Numbers([.. values.Select(value => (double)value)]).Select(value => (int)value)];
            routes[index] = new(Wholes(route.Customers), fields.Whole(route.VehicleType))
            {
                Reloads = Wholes(route.Reloads),
            };
        }

        return new(routes);
    }

    private static LoadedCheckpoint Visit(byte[]? saved, FieldVisitor fields)
    {
        bool resumes = fields.Aside(saved is not null);
        string text = fields.Label(Convert.ToBase64String(saved ?? []));
        return new(resumes ? Convert.FromBase64String(text) : null, Origin: null);
    }

    private Func<SearchOrder> Visit(FieldVisitor fields)
    {
        Func<Problem> problem = ProblemFields.Visit(Problem, fields);
        SolveOptions options = Visit(Options, fields);
        SearchSettings settings = Visit(Settings, fields);
        bool flat = fields.Aside(Flat);
        return () => new(problem(), options, settings, flat);
    }

    /// <summary>Only rank 0 has the store that it came from, and only rank 0 is asked to save.</summary>
    private sealed record LoadedCheckpoint(byte[]? Bytes, ICheckpointStore? Origin) : ICheckpointStore
    {
        public byte[]? Load() => Bytes;

        public void Save(byte[] checkpoint) => Origin?.Save(checkpoint);
    }
}
