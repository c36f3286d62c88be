using System.Text;
using System.Text.Json.Nodes;
using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Plans;

/// <summary>The best places for some stops that a plan lacks, or why there is none, in the words of the problem's file.</summary>
internal sealed class SuggestionList
{
    private readonly ParsedProblem file;
    private readonly (UnservedCustomer Stop, IReadOnlyList<Suggestion> Places)[] answers;

    /// <param name="file">The problem.</param>
    /// <param name="plan">The verified plan.</param>
    /// <param name="id">The only stop that is asked for; null for all that the plan lacks.</param>
    /// <param name="most">The places for each; null for three.</param>
    public SuggestionList(ParsedProblem file, PlanReport plan, string? id, int? most)
    {
        this.file = file;
        var suggester = new Suggester(file.Problem, plan);
        answers = [.. Wanted(plan, id).Select(stop => (stop, suggester.For(stop.Customer, most ?? 3)))];
    }

    public bool HasPlacesForAll => answers.All(answer => answer.Places.Count > 0);

    public string Text()
    {
        var text = new StringBuilder(answers.Length == 0 ? "the plan lacks no stop\n" : "");
        foreach (var (stop, places) in answers)
        {
            text.Append(IdOf(stop.Customer)).Append(places.Count == 0 ? $": no place: {stop.Message}\n" : "\n");
            foreach (Suggestion place in places)
            {
                string where = StopBefore(place) is { } id ? $"after {id}" : "as its first stop";
                string line =
                    $"  {VehicleOf(place)} at {file.Times.Format(place.Visit.Start)}, {where}, for {NumberText.Of(place.AddedCost)} more";
                text.Append(line).Append(place.Schedule.Visits.Count == 1 ? " (it is idle now)" : "");
                text.Append(IsBalanced(place) ? "\n" : "; the balance is then not met\n");
            }
        }

        return text.ToString();
    }

    public string Json() => JsonPlan.Text(JsonPlan.List(answers, answer => new JsonObject
            {
                ["id"] = IdOf(answer.Stop.Customer),
                ["places"] = JsonPlan.List(answer.Places, Describe),
                ["reason"] = answer.Places.Count == 0 ? answer.Stop.Message : null,
            }));

    private IEnumerable<UnservedCustomer> Wanted(PlanReport plan, string? id)
    {
        if (id is null)
            return plan.Unserved;
        if (plan.Unserved.FirstOrDefault(left => IdOf(left.Customer) == id) is { } wanted)
            return [wanted];
        bool exists = file.Problem.Customers.Any(customer => customer.Id == id);
        throw new InputException(
            $"{(exists ? "the plan already serves" : "the problem has no stop")} {InputException.Quote(id)}"
        );
    }

    private JsonObject Describe(Suggestion place) =>
        new()
        {
            ["vehicle"] = VehicleOf(place),
            ["route"] = place.Route + 1,
            ["after"] = StopBefore(place),
            ["start"] = JsonPlan.Time(file, place.Visit.Start),
            ["addedCost"] = JsonPlan.Number(place.AddedCost),
            ["balanced"] = IsBalanced(place),
            ["stops"] = JsonPlan.List(place.Schedule.Visits, visit => IdOf(visit.Customer)),
            ["reloads"] = JsonPlan.List(place.Plan.Routes[place.Route].Reloads, before => before),
        };

    private bool IsBalanced(Suggestion place) =>
        file.Problem.Balances.Count == 0 || file.Verify(place.Plan).Spreads.All(spread => spread.IsMet);

    private string IdOf(int customer) => file.Problem.Customers[customer].Id;

    private string VehicleOf(Suggestion place) => file.Problem.VehicleTypes[place.Schedule.VehicleType].Id;

    private string? StopBefore(Suggestion place) =>
        place.Schedule.Visits.TakeWhile(visit => visit != place.Visit).LastOrDefault() is { } before
            ? IdOf(before.Customer)
            : null;
}
