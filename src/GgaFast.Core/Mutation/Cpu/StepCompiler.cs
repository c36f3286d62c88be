using System.Reflection;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Steps;
using GgaFast.Routing.Planes;
using GgaFast.Routing.Rules;

namespace GgaFast.Mutation.Cpu;

/// <summary>Compiles the step before it is first called. That is a sixth of the time to a first plan, and needs no input.</summary>
internal static class StepCompiler
{
    private static readonly Type[] PartsOfAStart =
    [
        typeof(RouteEditor<,>),
        typeof(SlotFinder<,>),
        typeof(Inserter<,>),
        typeof(RouteStore<,>),
    ];

    /// <summary>The step is compiled for each mix of rules, and most problems have these.</summary>
    private static readonly Type[] UsualRules =
    [
        typeof(Capacity.InTask<>),
        typeof(Services.InTask<>),
        typeof(TimeWindows.InTask<>),
    ];

    /// <summary>Compiles what the first plan of a usual problem needs.</summary>
    public static void CompileUsualStart()
    {
        Type lanes = VectorWidths.Widest.LanesType();
        Type rules = RuleList.Chain(UsualRules, lanes);
        foreach (Type part in PartsOfAStart)
        {
            foreach (MethodInfo method in part.MakeGenericType(lanes, rules).GetMethods())
            {
                if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
                    RuntimeHelpers.PrepareMethod(method.MethodHandle, [lanes.TypeHandle, rules.TypeHandle]);
            }
        }
    }
}
