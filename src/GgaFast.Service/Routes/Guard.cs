using System.Net;
using System.Security.Cryptography;
using System.Text;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;

namespace GgaFast.Service.Routes;

/// <summary>Who may ask.</summary>
internal sealed class Guard(ServiceSettings settings, JobStore store)
{
    /// <summary>
    /// Any web page can make its visitor's browser call a loopback address. It then shows as another origin, or, once it has pointed
    /// its own name at this address, as another host. A host given as a number cannot be pointed anywhere.
    /// </summary>
    public Task CheckSender(HttpContext context, RequestDelegate next)
    {
        HostString host = context.Request.Host;
        if (!IsAllowed(host.Host) && context.Request.Path.Value is not ("/health" or "/ready"))
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                "this host name is not allowed; the server needs --allow-host for it"
            );

        string? origin = context.Request.Headers.Origin;
        bool isOwn = origin is null || origin == $"http://{host}" || origin == $"https://{host}";
        if (
            !isOwn
            && !settings.AllowedOrigins.Any(allowed =>
                allowed == "*" || allowed.Equals(origin, StringComparison.OrdinalIgnoreCase)
            )
        )
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                "this origin is not allowed; the server needs --allow-origin for it"
            );

        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers["Referrer-Policy"] = "strict-origin";
        return next(context);
    }

    /// <summary>The key may be in the query, for a client that can change only its address.</summary>
    public Task CheckKey(HttpContext context, RequestDelegate next)
    {
        if (settings.ApiKey is not { } key || context.GetEndpoint()?.Metadata.GetMetadata<NeedsNoKey>() is not null)
            return next(context);

        HttpRequest request = context.Request;
        string authorization = request.Headers.Authorization.ToString();
        string bearer = authorization.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? authorization["Bearer ".Length..]
            : authorization;
        string?[] offered = [bearer, request.Headers["X-API-Key"], request.Query["key"]];
        if (offered.Any(each => Matches(each, key)) || HasPass(context))
            return next(context);

        context.Response.Headers.WWWAuthenticate = "Bearer";
        throw new Refusal(
            StatusCodes.Status401Unauthorized,
            "the API key is missing or wrong; send it as 'Authorization: Bearer KEY'"
        );
    }

    /// <summary>No web page can own a name in a container network: one word, or one under an ending that is reserved for them.</summary>
    private bool IsAllowed(string host) =>
        IPAddress.TryParse(host, out _)
        || settings.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase)
        || !host.Contains('.', StringComparison.Ordinal)
        || ((string[])[".internal", ".svc", ".cluster.local"]).Any(ending =>
            host.EndsWith(ending, StringComparison.OrdinalIgnoreCase)
        );

    private bool HasPass(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<OpensWithPass>() is not null
        && store.Find((string)context.Request.RouteValues["id"]!) is { } job
        && Matches(context.Request.Query["pass"], job.Heading.Pass);

    private static bool Matches(string? offered, string secret) =>
        offered is not null && CryptographicOperations.FixedTimeEquals(Digest(offered), Digest(secret));

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}

/// <summary>Marks a route that tells nothing of any job.</summary>
internal sealed class NeedsNoKey;

/// <summary>Marks a route of one job for which that job's pass will do in place of the key.</summary>
internal sealed class OpensWithPass;
