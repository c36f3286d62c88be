namespace GgaFast;
internal static class Knob
{
    static int K(string n, int d) => Environment.GetEnvironmentVariable("K_" + n) is { } v ? int.Parse(v, System.Globalization.CultureInfo.InvariantCulture) : d;
    public static readonly int Wait = K("Wait", 20), Late = K("Late", 100), Removed = K("Removed", 10), String = K("String", 10), Split = K("Split", 50), Keep = K("Keep", 10),
      Tail = K("Tail", 0), Tail2 = K("Tail2", 30), Hot = K("Hot", 4000), Cold = K("Cold", 40), Up = K("Up", 20), Down = K("Down", 4), SoftLoad = K("SoftLoad", 1), SoftTime = K("SoftTime", 1),
      Blink = K("Blink", 6), Part = K("Part", 500), Pop = K("Pop", 0), Found = K("Found", 40), Child = K("Child", 1000), ChildHot = K("ChildHot", 200), ChildCold = K("ChildCold", 30), Eax = K("Eax", 50), Srex = K("Srex", 8),
      Region = K("Region", 200), Slice = K("Slice", 16000), Mend = K("Mend", 50), Shrink = K("Shrink", 100), Log = K("Log", 0), Cycles = K("Cycles", 1), Reheat = K("Reheat", 10), A = K("A", 0), B = K("B", 0), C = K("C", 0), D = K("D", 0), E = K("E", 0);
}
