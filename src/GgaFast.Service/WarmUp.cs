using System.Text;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Service;

/// <summary>Answers some toy requests before the first real one, which would otherwise wait for the compiler.</summary>
internal static class WarmUp
{
    public static void CompileSearches()
    {
        // A plain problem, and one with a rule of a day. Each has too many stops to be solved exactly.
        foreach (string rule in (string[])["delivery", "pickup"])
        {
            IEnumerable<string> jobs = Enumerable
                .Range(1, 10)
                .Select(id => $$"""{"id":{{id}},"location":[0.0{{id}},0.0{{id % 3}}],"{{rule}}":[1]}""");
            string request =
                $$"""{"vehicles":[{"id":1,"start":[0,0],"end":[0,0],"capacity":[10]}],"jobs":[{{string.Join(',', jobs)}}]}""";
            ParsedProblem file = ProblemReader.Read(
                Source.Of("warm-up", Encoding.UTF8.GetBytes(request)),
                new() { Speed = 30 }
            );
            PlanFormats.Render(PlanFormat.Json, new(file, Solver.Solve(file.Problem, new() { Generations = 4 })));
        }
    }
}
