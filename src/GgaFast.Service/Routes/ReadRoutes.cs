using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

internal static class ReadRoutes
{
    /// <summary>Whatever answers GET also answers HEAD (RFC 9110). The web server leaves out the body.</summary>
    public static IEndpointConventionBuilder MapRead(
        this IEndpointRouteBuilder routes,
        string pattern,
        RequestDelegate answer
    ) => routes.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], answer);
}
