namespace GgaFast.Formats;

/// <summary>The forms in which a plan is written. Later versions may add more.</summary>
public enum PlanFormat
{
    /// <summary>The routes and the cost, as CVRPLIB has them.</summary>
    Sol,

    /// <summary>GgaFast's JSON plan, or VROOM's answer to a VROOM request.</summary>
    Json,

    /// <summary>A row for each stop.</summary>
    Csv,

    /// <summary>The routes and the stops as features of a map.</summary>
    Geojson,

    /// <summary>The report, with the route sheets.</summary>
    Html,
}
