using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Ttf.WebApi.Hosting;

/// <summary>Exports metrics and traces over OTLP, each only if the standard <c>OTEL_*</c> variables ask for it.</summary>
internal static class Telemetry
{
    public static IServiceCollection AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        if (IsAskedFor("METRICS", configuration))
        {
            Begin(services).WithMetrics(metrics => metrics.AddMeter(Meters.Name).AddAspNetCoreInstrumentation().AddOtlpExporter());
        }

        if (IsAskedFor("TRACES", configuration))
        {
            // The query holds input values, and the path can hold any name that a caller made up.
            Begin(services).WithTracing(traces => traces
                .AddAspNetCoreInstrumentation(
                    options => options.EnrichWithHttpResponse = (span, _) => span.SetTag("url.query", null).SetTag("url.path", null))
                .AddOtlpExporter());
        }

        return services.AddSingleton<Meters>();
    }

    private static bool IsAskedFor(string signal, IConfiguration configuration) =>
        configuration[$"OTEL_{signal}_EXPORTER"] is [_, ..] exporters
            ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            : configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is [_, ..] || configuration[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"] is [_, ..];

    // The variables are read once more after the default name, so that OTEL_SERVICE_NAME wins.
    private static OpenTelemetryBuilder Begin(IServiceCollection services) =>
        services.AddOpenTelemetry().ConfigureResource(resource => resource.AddService("ttf").AddEnvironmentVariableDetector());
}
