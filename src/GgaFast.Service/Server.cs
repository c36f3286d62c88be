using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using GgaFast.Service.Routes;
using GgaFast.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GgaFast.Service;

/// <summary>Puts the service together. It reads no configuration file, and no variable of ASP.NET's.</summary>
internal static class Server
{
    public static async Task<int> Run(ServiceSettings settings)
    {
        await using WebApplication app = Build(settings);
        using var database = JobDatabase.Open(settings.Data, settings.Urls[0].Authority);
        using var queue = new JobQueue(settings, app.Lifetime.ApplicationStopping);
        WarmUp.CompileSearches();
        using var store = new JobStore(settings, queue, database);
        using var metrics = new ServiceMetrics(store);

        // Jobs are taken over only once the address is had, and no request is answered before that.
        var takenOver = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        app.Use(next =>
            async context =>
            {
                await takenOver.Task;
                await next(context);
            }
        );
        AddRoutes(app, settings, queue, store, metrics);
        await app.StartAsync();
        await Console.Error.WriteLineAsync($"listening on {string.Join(", ", app.Urls)}\n{database.Notice}");
        store.TakeOver();
        takenOver.SetResult();

        await app.WaitForShutdownAsync();
        return 0;
    }

    private static void AddRoutes(
        WebApplication app,
        ServiceSettings settings,
        JobQueue queue,
        JobStore store,
        ServiceMetrics metrics
    )
    {
        var guard = new Guard(settings, store);
        app.Use(new BasePaths(settings).Strip);
        app.UseRouting();
        app.Use(new RequestLog(metrics).Write);
        app.Use(new Refusals(settings).Answer);
        app.Use(guard.CheckSender);
        app.UseCors();
        app.Use(guard.CheckKey);
        app.UseRequestDecompression();
        app.Use(new UploadRoom(settings).Receive);

        new DispatchRoutes(settings, queue).Map(app);
        new VroomRoutes(settings, queue).Map(app);
        new JobRoutes(settings, queue, store).Map(app);
        new OperatorRoutes(queue, store, metrics).Map(app);
        PageRoutes.Map(app);
    }

    private static WebApplication Build(ServiceSettings settings)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = settings.MostBodyBytes;
            });
        builder.WebHost.UseUrls([.. settings.Urls.Select(url => $"http://{url.Host}:{url.Port}")]);
        builder.Services.AddRoutingCore();
        builder.Services.AddRequestDecompression();
        builder.Services.AddCors(cors =>
            cors.AddDefaultPolicy(policy =>
                policy
                    .WithOrigins(settings.AllowedOrigins)
                    .AllowAnyHeader()
                    .AllowAnyMethod()
                    .WithExposedHeaders("Retry-After", "Location")
            )
        );

        // An upload is never written to a temporary file.
        builder.Services.Configure<FormOptions>(form =>
        {
            form.MemoryBufferThreshold = (int)settings.MostBodyBytes;
            form.MultipartBodyLengthLimit = settings.MostBodyBytes;
        });
        return builder.Build();
    }
}
