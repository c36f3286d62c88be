using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>The dispatcher's page and the OpenAPI document, which are inside the program.</summary>
internal static class PageRoutes
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".json"] = "application/json",
    };

    public static void Map(IEndpointRouteBuilder routes)
    {
        foreach (string resource in typeof(PageRoutes).Assembly.GetManifestResourceNames())
        {
            string route = resource switch
            {
                "index.html" => "/",
                "openapi.json" => "/v1/openapi.json",
                _ => $"/{resource}",
            };
            routes
                .MapRead(route, context => Send(context, resource, Types[Path.GetExtension(resource)]))
                .WithMetadata(new NeedsNoKey());
        }
    }

    private static async Task Send(HttpContext context, string resource, string type)
    {
        context.Response.ContentType = type;
        context.Response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'";
        await using Stream content = typeof(PageRoutes).Assembly.GetManifestResourceStream(resource)!;
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
