using Asp.Versioning;
using AutoMapper;
using Microsoft.AspNetCore.Mvc;
using Ttf.BusinessLayer;
using Ttf.BusinessLayer.Serving;
using Ttf.Rules.Running;
using Ttf.WebApi.Catalog;
using Ttf.WebApi.Hosting;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Foo;

/// <summary>
/// Foo's request path: <see cref="FooQueryBinder"/> and <see cref="FooQueryValidator"/> have run, and what is left is
/// to map, calculate and map back.
/// </summary>
[ApiController]
[ApiVersion(1)]
[Route("api/v{version:apiVersion}/foo")]
[ApiExplorerSettings(IgnoreApi = true)]
internal sealed class FooController(LiveCatalog catalog, IServiceProvider services, IMapper mapper, Meters meters) : ControllerBase
{
    [HttpGet]
    [HttpPost]
    public IActionResult Calculate([ModelBinder<FooQueryBinder>(Name = "")] FooQuery query)
    {
        var foo = catalog.Foo;
        if (ModelState.ErrorCount > 0)
        {
            return TurnDown(foo, ApiProblem.InvalidInput(FooQueryBinder.ErrorsIn(ModelState)));
        }

        if (!foo.TryFindProvider(query.Provider, out var provider))
        {
            return TurnDown(foo, ApiProblem.Of(foo.UnknownProvider(query.Provider)));
        }

        var input = mapper.Map<FooQuery, FooInput>(query);
        var calculator = services.GetKeyedService<IFooCalculator>(provider.Name) ?? new RuleFileCalculator((RuleProvider)provider);
        var result = DirectProvider.Call(provider.Name, calculator, input);

        meters.Evaluated(foo, provider, result.Failure?.Code);
        return result.Failure is { } failure ? ApiProblem.Of(failure) : new JsonReply(mapper.Map<FooResult, FooAnswer>(result));
    }

    private ApiProblem TurnDown(Calculation foo, ApiProblem problem)
    {
        meters.Evaluated(foo, null, problem.Code);
        return problem;
    }
}
