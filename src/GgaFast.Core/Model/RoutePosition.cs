namespace GgaFast;

/// <summary>Where on its route a customer is served.</summary>
public enum RoutePosition
{
    /// <summary>Before all that are not first.</summary>
    First = -1,

    /// <summary>Wherever it suits.</summary>
    Any = 0,

    /// <summary>After all that are not last.</summary>
    Last = 1,
}
