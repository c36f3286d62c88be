namespace GgaFast;
internal static class Knob
{
    static int K(string n, int d) => Environment.GetEnvironmentVariable("K_" + n) is { } v ? int.Parse(v, System.Globalization.CultureInfo.InvariantCulture) : d;
    public static int Wait = K("Wait", 20), Late = K("Late", 100), Removed = K("Removed", 8), String = K("String", 7), Split = K("Split", 70), Keep = K("Keep", 10),
      Tail = K("Tail", 0), Tail2 = K("Tail2", 25), Hot = K("Hot", 3000), Cold = K("Cold", 40), Up = K("Up", 12), Down = K("Down", 3), SoftLoad = K("SoftLoad", 1), SoftTime = K("SoftTime", 1),
      Blink = K("Blink", 2), Part = K("Part", 350), Pop = K("Pop", 0), Found = K("Found", 50), Child = K("Child", 600), ChildHot = K("ChildHot", 350), ChildCold = K("ChildCold", 30), Eax = K("Eax", 30), Srex = K("Srex", 8),
      Region = K("Region", 200), Slice = K("Slice", 16000), Mend = K("Mend", 60), Shrink = K("Shrink", 100), Log = K("Log", 0), Cycles = K("Cycles", 1), Reheat = K("Reheat", 10), O1 = K("O1", 4), O2 = K("O2", 4), O3 = K("O3", 2), O4 = K("O4", 1), O5 = K("O5", 1), O6 = K("O6", 1), O7 = K("O7", 1), O8 = K("O8", 0), O9 = K("O9", 0), O10 = K("O10", 0), O11 = K("O11", 0), Whole = K("Whole", 0), StringL = K("StringL", 12), RemovedL = K("RemovedL", 10), SplitL = K("SplitL", 45), ColdB = K("ColdB", 100), Div = K("Div", 13), Avoid = K("Avoid", 0), Abort = K("Abort", 0), Skip = K("Skip", 30), Walk = K("Walk", 0), Gens = K("Gens", 150), Halo = K("Halo", 3), Fee = K("Fee", 0), FeeEnd = K("FeeEnd", 70), All = K("All", 25), A = K("A", 50), B = K("B", 0), C = K("C", 0), D = K("D", 0), E = K("E", 0);
}
