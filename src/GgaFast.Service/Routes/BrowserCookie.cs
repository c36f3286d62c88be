using System.Security.Cryptography;
using System.Text;
using GgaFast.Service.Storage;

namespace GgaFast.Service.Routes;

/// <summary>Tells browsers apart, so that each can list its own jobs, and only those, on a server that has no key.</summary>
internal static class BrowserCookie
{
    private const string Name = "ggafast-browser";

    /// <summary>A digest of the client's secret. A client that has none is given one.</summary>
    public static string OwnerOf(HttpContext context)
    {
        string? secret = context.Request.Cookies[Name];
        if (secret is not { Length: 32 })
        {
            secret = JobHeading.Secret();
            var options = new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Strict,
                MaxAge = TimeSpan.FromDays(365),
            };
            context.Response.Cookies.Append(Name, secret, options);
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
    }
}
