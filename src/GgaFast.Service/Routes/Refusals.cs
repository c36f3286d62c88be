using GgaFast.Formats;
using GgaFast.Service.Policy;

namespace GgaFast.Service.Routes;

/// <summary>Turns every fault into a status and vroom-express's body, <c>{code, error}</c>.</summary>
internal sealed class Refusals(ServiceSettings settings)
{
    private const int InternalCode = 1;
    private const int InputCode = 2;
    private const int RoutingCode = 3;
    private const int TooLargeCode = 4;

    public async Task Answer(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (!context.Response.HasStarted && context.Response.StatusCode is 404 or 405)
                throw new Refusal(context.Response.StatusCode, "there is no such route; /v1/openapi.json lists them");
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to answer.
            context.Abort();
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            (int status, int code, string error) = Explain(fault);
            context.Response.StatusCode = status;
            if (fault is Refusal { RetryAfter: int seconds })
                context.Response.Headers.RetryAfter = NumberText.Of(seconds);
            await context.Response.WriteAsJsonAsync(new { code, error });
        }
    }

    private (int Status, int Code, string Error) Explain(Exception fault)
    {
        switch (fault)
        {
            case Refusal { Status: StatusCodes.Status413PayloadTooLarge }:
                return (StatusCodes.Status413PayloadTooLarge, TooLargeCode, fault.Message);
            case Refusal refusal:
                return (refusal.Status, refusal.Status is 429 or >= 500 ? InternalCode : InputCode, fault.Message);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return (
                    StatusCodes.Status413PayloadTooLarge,
                    TooLargeCode,
                    $"the request is larger than {settings.MostBodyBytes >> 20} MB, which is the limit"
                );
            case InputException { IsOfRouter: true }:
                return (StatusCodes.Status500InternalServerError, RoutingCode, fault.Message);
            case InputException or ProblemException or BadHttpRequestException or InvalidDataException:
                return (StatusCodes.Status400BadRequest, InputCode, fault.Message);
            default:
                FaultLog.Write("a request has failed", fault);
                return (
                    StatusCodes.Status500InternalServerError,
                    InternalCode,
                    "an internal error has ended this request"
                );
        }
    }
}
