[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace Ttf.WebApi.Tests.Support;

/// <summary>A fixture whose tests share one service.</summary>
internal abstract class ServiceTests
{
    protected const string FooInputs = "a=true&b=true&c=false&d=123&e=456&f=789";
    protected const string FooAnswer = """{"X":"S","Y":683.88}""";

    protected TestService Api { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task StartService() => Api = await StartAsync();

    [OneTimeTearDown]
    public async Task StopService() => await Api.DisposeAsync();

    protected virtual Task<TestService> StartAsync() => TestService.StartAsync(TestService.SampleRules());
}
