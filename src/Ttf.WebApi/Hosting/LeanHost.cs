using Microsoft.Extensions.Configuration.Memory;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Hosting;

/// <summary>
/// Configuration, logging and Kestrel. The framework's own defaults would watch the whole working folder for changes,
/// which a tool that starts in any folder cannot afford.
/// </summary>
internal static class LeanHost
{
    public static WebApplicationBuilder CreateBuilder(IEnumerable<KeyValuePair<string, string?>> overrides)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = typeof(Service).Assembly.GetName().Name });
        var configuration = builder.Configuration;
        configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = LogLevels });
        configuration
            .AddJsonFile("appsettings.json", optional: true)
            .AddEnvironmentVariables("DOTNET_")
            .AddEnvironmentVariables("ASPNETCORE_")
            .AddEnvironmentVariables()
            .AddInMemoryCollection(overrides);
        if (configuration["urls"] is null or "" && configuration["http_ports"] is null or "" && !configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            configuration["urls"] = Service.DefaultUrl;
        }

        builder.Logging.AddConfiguration(configuration.GetSection("Logging")).AddConsole();
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = RequestInputs.MostBodyBytes;
            kestrel.Configure(configuration.GetSection("Kestrel"));
        });
        return builder;
    }

    private static Dictionary<string, string?> LogLevels => new()
    {
        ["Logging:LogLevel:Default"] = "Information",
        ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",

        // These would log, in order: each query string, a stack trace for a port in use, and each probe while degraded.
        ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = "None",
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Error",
    };
}
