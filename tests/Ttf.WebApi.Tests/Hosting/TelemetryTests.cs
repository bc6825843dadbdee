using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Ttf.WebApi.Tests.Hosting;

internal sealed class TelemetryTests
{
    [Test]
    public async Task Is_off_unless_the_environment_asks()
    {
        await using var app = Service.Build(Service.CreateBuilder([]));

        Assert.That(new object?[] { app.Services.GetService<MeterProvider>(), app.Services.GetService<TracerProvider>() }, Is.All.Null);
    }

    [Test]
    public async Task Exports_over_OTLP_with_nothing_that_a_caller_wrote()
    {
        // Protobuf holds its strings as they are, so the bytes can be searched.
        var received = new ConcurrentDictionary<string, string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var receiver = builder.Build();
        receiver.Run(async context =>
        {
            var body = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path!, body, (_, earlier) => earlier + body);
        });
        await receiver.StartAsync();

        using var rules = new TempFolder().CopyFrom(Repository.SampleRules);
        var start = Tools.Ttf(rules.Path, "--rules", ".", "--urls", "http://127.0.0.1:0");
        start.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Urls.Single();
        start.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        start.Environment["OTEL_METRIC_EXPORT_INTERVAL"] = start.Environment["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        using var ttf = Tools.Start(start);
        try
        {
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(await Tools.UrlOfAsync(ttf), "api/v1/") };
            foreach (var path in "foo?provider=specialized1&d=7654321&e=1&f=1 foo?provider=secret&d=1&e=1&f=1 quote?start=secret secret/explain /secret".Split(' '))
            {
                await client.GetAsync(path);
            }

            await client.PostAsync("foo/batch", new StringContent("A,B,C,D,E,F,provider\n1,1,0,1,1,1,secret"));
            rules.Write("foo/new.rules", "Y = 1");

            await AllArriveAsync("/v1/metrics", "ttf.evaluations", "specialized1", "no-rule", "unknown-provider", "quote", "invalid-input", "ttf.batch.rows", "ttf.reloads");
            await AllArriveAsync("/v1/traces", "/foo", "{calculation}/explain", "{calculation}/batch");
            Assert.That(received.Values, Has.None.Contains("secret").And.None.Contains("7654321"));
        }
        finally
        {
            ttf.Kill();
        }

        Task AllArriveAsync(string path, params string[] words) => Eventually.GetAsync(
            () => Task.FromResult(string.Join(' ', words.Where(word => !received.GetValueOrDefault(path, "").Contains(word)))), missing => missing is "");
    }
}
