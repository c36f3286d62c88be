using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>The dispatcher's page and the OpenAPI document, which are inside the program.</summary>
internal static class PageRoutes
{
    private static readonly (string Route, string Resource, string Type)[] Files =
    [
        ("/", "index.html", "text/html; charset=utf-8"),
        ("/page.js", "page.js", "text/javascript; charset=utf-8"),
        ("/page.css", "page.css", "text/css; charset=utf-8"),
        ("/v1/openapi.json", "openapi.json", "application/json"),
    ];

    public static void Map(IEndpointRouteBuilder routes)
    {
        foreach (var (route, resource, type) in Files)
            routes.MapRead(route, context => Send(context, resource, type)).WithMetadata(new NeedsNoKey());
    }

    private static async Task Send(HttpContext context, string resource, string type)
    {
        context.Response.ContentType = type;
        context.Response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'";
        await using Stream content = typeof(PageRoutes).Assembly.GetManifestResourceStream(resource)!;
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
