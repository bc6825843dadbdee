using System.Globalization;

namespace Ttf.Benchmarks;

/// <summary>Single requests a second, under wrk.</summary>
internal static class HttpBenchmark
{
    public const string Query = "?provider=base&a=true&b=true&c=false&d=123&e=456&f=789";
    public const string Foo = $"/api/v1/foo{Query}";
    private const string FromFiles = $"/api/v1/copy{Query}";

    public static async Task WarmAsync()
    {
        using var rules = Rules();
        using Server bare = Server.Peer("bare"), controller = Server.Peer("controller"), ttf = Server.Ttf(rules.Path);
        (string Name, Server Server, string Path)[] contenders =
            [("bare Kestrel", bare, Foo), ("a constant controller", controller, Foo), ("Foo", ttf, Foo), ("Foo as rule files", ttf, FromFiles)];
        foreach (var (_, server, path) in contenders)
        {
            await server.ExpectAsync(path, PeerServers.Answer);
            Rate(server, path, seconds: 40);
        }

        // Taking turns spreads the machine's slow moments over all of them.
        var rounds = Enumerable.Range(0, 7).Select(_ => Array.ConvertAll(contenders, contender => Rate(contender.Server, contender.Path, seconds: 3))).ToArray();
        Console.WriteLine("server | requests a second | of bare Kestrel (lowest to highest round)");
        foreach (var (index, (name, _, _)) in contenders.Index())
        {
            var ratios = rounds.Select(round => round[index] / round[0]).ToArray();
            Console.WriteLine($"{name} | {Median(rounds.Select(round => round[index])):N0} | {Median(ratios):F2} ({ratios.Min():F2} to {ratios.Max():F2})");
        }

        Console.WriteLine($"Peak memory: Ttf {ttf.PeakMegabytes:F0} MB, the constant controller {controller.PeakMegabytes:F0} MB");
    }

    public static async Task ColdAsync()
    {
        using var rules = Rules();
        Console.WriteLine("server | first answer, median of 7 | share of full speed in each 2 s");
        foreach (var (name, start) in new (string, Func<Server>)[] { ("a constant controller", () => Server.Peer("controller")), ("Ttf", () => Server.Ttf(rules.Path)) })
        {
            var firstAnswers = new List<double>();
            while (firstAnswers.Count < 7)
            {
                using var fresh = start();
                await fresh.ExpectAsync(Foo, PeerServers.Answer);
                firstAnswers.Add(fresh.Seconds);
            }

            using var server = start();
            await server.ExpectAsync(Foo, PeerServers.Answer);
            var rates = Enumerable.Range(0, 30).Select(_ => Rate(server, Foo, seconds: 2)).ToArray();
            var full = Median(rates[^5..]);
            Console.WriteLine($"{name} | {Median(firstAnswers):F2} s | {string.Join(' ', rates[..20].Select(rate => $"{rate / full:F2}"))} of {full:N0} a second");
        }
    }

    public static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    private static TempFolder Rules() => FooAsRules.WriteTo(new TempFolder().CopyFrom(Repository.SampleRules), "copy");

    private static double Rate(Server server, string path, int seconds)
    {
        var report = Server.RunClient("wrk", "--threads", "1", "--connections", "32", "--timeout", "10s", "--duration", $"{seconds}s", server.Url + path);
        return report.Contains("Non-2xx") || report.Contains("Socket errors")
            ? throw new InvalidOperationException(report)
            : double.Parse(report.Split("Requests/sec:")[1].Split('\n')[0], CultureInfo.InvariantCulture);
    }
}
