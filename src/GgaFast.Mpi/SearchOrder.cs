using System.Globalization;
using GgaFast.Description;
using GgaFast.Evolution.Requests;
using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Mpi;

/// <summary>
/// All that rank 0 tells the others about one search, so that they need no file. It lives only within a job, and has no
/// version.
/// </summary>
/// <param name="Request">Its problem has no names. Each rank puts in its own threads, processor and transport.</param>
/// <param name="Flat">The exchange ignores the clusters.</param>
internal sealed record SearchOrder(SolveRequest Request, bool Flat)
{
    /// <summary>Loads the checkpoint once, for all ranks.</summary>
    public static SolveRequest WithCheckpointLoaded(SolveRequest request)
    {
        if (request.Options.Checkpoint is not { } store)
            return request;
        return request with
        {
            Options = request.Options with { Checkpoint = new LoadedCheckpoint(store.Load(), store) },
        };
    }

    public static SearchOrder Read(Stream stream)
    {
        using var reader = new BinaryReader(stream);
        var blank = new SearchOrder(new(ProblemFields.Blank, new()), Flat: false);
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
            Exchange = (ExchangeKind)fields.Whole((int)old.Exchange),
            Parameters = Visit(old.Parameters, fields),

            // A double cannot hold every seed.
            Seed = long.Parse(
                fields.Label(old.Seed.ToString(CultureInfo.InvariantCulture)),
                CultureInfo.InvariantCulture
            ),
            InitialPlan = fields.Aside(old.InitialPlan is not null) ? Visit(old.InitialPlan ?? new([]), fields) : null,
            Checkpoint = fields.Aside(old.Checkpoint is not null) ? Visit(old.Checkpoint?.Load(), fields) : null,
        };

    private static Dictionary<string, double> Visit(IReadOnlyDictionary<string, double> old, FieldVisitor fields)
    {
        IReadOnlyList<string> names = fields.Words([.. old.Keys]);
        return names.ToDictionary(name => name, name => fields.Number(old.GetValueOrDefault(name)));
    }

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
        Func<Problem> problem = ProblemFields.Visit(Request.Problem, fields);
        SolveOptions options = Visit(Request.Options, fields);
        var work = new WorkEstimate(
            fields.Whole(Request.Work?.TasksAtOnce ?? 0),
            fields.Number(Request.Work?.Steps ?? 0)
        );
        var spent = TimeSpan.FromSeconds(fields.Number(Request.Spent.TotalSeconds));
        bool flat = fields.Aside(Flat);
        return () => new(new(problem(), options) { Work = work, Spent = spent }, flat);
    }

    /// <summary>Only rank 0 has the store that it came from, and only rank 0 is asked to save.</summary>
    private sealed record LoadedCheckpoint(byte[]? Bytes, ICheckpointStore? Origin) : ICheckpointStore
    {
        public byte[]? Load() => Bytes;

        public void Save(byte[] checkpoint) => Origin?.Save(checkpoint);
    }
}
