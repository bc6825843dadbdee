using System.Globalization;

namespace Ttf.WebApi.Tests.Calculations;

internal sealed class CalculationTests : ServiceTests
{
    private const string Quote = "start=2026-03-01&driverAge=22&carValue=18500";

    protected override Task<TestService> StartAsync() =>
        TestService.StartAsync(TestService.SampleRules().Write("ratio/base.rules", "input N: int\noutput Y: decimal\nY = 1 / N"));

    [TestCase("92233722451606895.65", "92233722451606895.65")]
    [TestCase("1.500", "1.5")]
    [TestCase("-0.0", "0")]
    [TestCase("1e-20", "0.00000000000000000001")]
    [TestCase("1e20", "100000000000000000000")]
    public async Task Writes_a_decimal_plainly(string given, string written) =>
        Assert.That((await Api.PostAsync("echo", $$"""{"amount":{{given}}}""")).Text, Does.StartWith($$"""{"Number":{{written}},"""));

    [TestCase("fr-FR")]
    [TestCase("tr-TR")]
    [TestCase("ar-SA")]
    [TestCase("sv-SE")]
    [TestCase("th-TH")]
    public async Task Answers_the_same_in_any_culture(string culture)
    {
        await using var api = await TestService.StartAsync(TestService.SampleRules(), Middleware.Of((context, next) =>
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(culture);
            return next(context);
        }));

        Assert.That(
            (await api.GetAsync("echo?amount=-1234.5&count=-7&ISNEW=1&day=2026-01-31&note=i&SIZE=très grand")).Text,
            Is.EqualTo("""{"Number":-1234.5,"Whole":-7,"Flag":true,"Date":"2026-01-31","Words":"i","Member":"Très grand","Tags":["new","i"]}"""));
        Assert.That((await api.GetAsync("foo?PROVIDER=SPECIALIZED2&a=1&b=1&d=123&e=-456&f=789")).Text, Is.EqualTo("""{"X":"T","Y":-847.47}"""));
        Assert.That(
            (await api.PostAsync("quote/batch", "START,DRIVER AGE,Car Value,CLAIMS,CREDITSCORE\n31 Dec 2025,40,18500.0,,")).Lines[1],
            Does.EndWith(",0,573.5,"));
        Assert.That((await api.PostAsync("foo/compare?to=specialized2", "A,B,C,D,E,F\n1,1,0,123,456,789")).Text, Does.Contain("\"sumTo\":-847.47"));
    }

    [TestCase($"quote?{Quote}&claims=5", 422, "refused", "More than four claims need an underwriter.")]
    [TestCase("ratio?n=0", 422, "arithmetic", "'Y = 1 / N'")]
    [TestCase("echo?amount=0.12345678901234567890123456789012", 400, "invalid-input", "28 digits")]
    [TestCase("echo?day=31/01/2026", 400, "invalid-input", "2026-01-31")]
    [TestCase("echo?size=huge", 400, "invalid-input", "Small or Très grand")]
    [TestCase("quote/providers?provider=texas", 400, "invalid-input", "'provider'")]
    [TestCase("qoute/providers", 404, "unknown-calculation", "quote")]
    public async Task Answers_with_a_problem_document(string path, int status, string code, string detail) => (await Api.GetAsync(path)).AssertProblem(status, code, detail);

    [Test]
    public async Task A_refused_explanation_carries_the_steps_so_far()
    {
        var reply = await Api.GetAsync($"quote/explain?{Quote}&claims=5");

        reply.AssertProblem(422, "refused");
        Assert.That(reply.Json["steps"]!.AsArray().Select(step => $"{step!["target"]}={step["value"]}"), Is.EqualTo("Surcharge=300 Surcharge=600 Premium=".Split(' ')));
    }

    [Test]
    public async Task Lists_the_rules_in_force_with_their_authors()
    {
        var texas = (await Api.GetAsync("quote/providers")).Json[2]!;
        var surcharges = texas["rules"]!.AsArray().Where(rule => (string?)rule!["target"] == "Surcharge");

        Assert.That(
            surcharges.Select(rule => $"{rule!["rule"]!.ToString().Split(':')[0]}/{rule["provider"]}"),
            Is.EqualTo("claims/base low-credit/base young-driver/texas hail/texas".Split(' ')));
    }

    [Test]
    public async Task Describes_each_calculation()
    {
        var echo = (await Api.GetAsync("calculations")).Json.AsArray().Single(calculation => (string?)calculation!["name"] == "echo")!;

        Assert.That((string?)echo["description"], Is.EqualTo("Gives its inputs back."));
        Assert.That(echo["inputs"]![0]!.ToJsonString(), Is.EqualTo("""{"name":"Amount","type":"decimal","required":false,"default":0,"description":"Any number."}"""));
        Assert.That((string?)echo["revision"], Does.Match("^[0-9a-f]{16}$"));
        Assert.That(echo["problems"]!.AsArray(), Is.Empty);
    }

    [Test]
    public async Task Sixty_four_first_requests_at_once_get_their_own_answers()
    {
        await using var api = await TestService.StartAsync();

        var replies = await Task.WhenAll(Enumerable.Range(0, 64).Select(d => api.GetAsync($"foo?a=1&b=1&d={d}&e=100&f=0")));

        Assert.That(replies.Select(reply => (int?)reply.Json["Y"]), Is.EqualTo(Enumerable.Range(0, 64).Select(d => 2 * d)));
    }
}
