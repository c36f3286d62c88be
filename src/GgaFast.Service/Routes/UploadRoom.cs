using GgaFast.Service.Policy;

namespace GgaFast.Service.Routes;

/// <summary>
/// Bounds the memory of all uploads together. One holds no place in the queue until it has arrived, so one that stalls takes only the
/// bytes that it has sent.
/// </summary>
internal sealed class UploadRoom(ServiceSettings settings)
{
    private readonly long most = settings.MostBodyBytes * (1 + settings.Running + settings.Waiting);
    private long held;

    /// <summary>Reads the whole body of a POST, so that the routes find it in memory.</summary>
    public async Task Receive(HttpContext context, RequestDelegate next)
    {
        if (!HttpMethods.IsPost(context.Request.Method))
        {
            await next(context);
            return;
        }

        var body = new MemoryStream();
        try
        {
            var piece = new byte[1 << 16];
            while (await context.Request.Body.ReadAsync(piece, context.RequestAborted) is var count and > 0)
            {
                body.Write(piece, 0, count);
                if (Interlocked.Add(ref held, count) > most)
                    throw Refusal.Busy("too many uploads are under way");
            }

            body.Position = 0;
            context.Request.Body = body;
            await next(context);
        }
        finally
        {
            Interlocked.Add(ref held, -body.Length);
        }
    }
}
