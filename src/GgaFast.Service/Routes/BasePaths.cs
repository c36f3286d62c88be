using GgaFast.Service.Policy;

namespace GgaFast.Service.Routes;

/// <summary>
/// Takes the base path of --urls off a request. vroom-express's clients may have been set up with any base path, so its two routes answer
/// under all of them.
/// </summary>
internal sealed class BasePaths(ServiceSettings settings)
{
    public Task Strip(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        foreach (
            PathString prefix in settings.Urls.Select(url => PathString.FromUriComponent(url.AbsolutePath.TrimEnd('/')))
        )
        {
            if (!prefix.HasValue || !request.Path.StartsWithSegments(prefix, out PathString rest))
                continue;

            // The page's links are relative, so its own address must end in a slash.
            if (!rest.HasValue && HttpMethods.IsGet(request.Method))
            {
                context.Response.Redirect($"{prefix}/");
                return Task.CompletedTask;
            }

            (request.PathBase, request.Path) = (prefix, rest);
            break;
        }

        string path = request.Path.Value ?? "";
        if (path.EndsWith("/health", StringComparison.Ordinal) && !path.StartsWith("/v1/", StringComparison.Ordinal))
            request.Path = "/health";
        else if (HttpMethods.IsPost(request.Method) && !request.Path.StartsWithSegments("/v1"))
            request.Path = "/";
        return next(context);
    }
}
