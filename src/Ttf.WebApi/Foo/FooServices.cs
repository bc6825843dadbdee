using AutoMapper;
using FluentValidation;
using FluentValidation.AspNetCore;

namespace Ttf.WebApi.Foo;

internal static class FooServices
{
    public static IServiceCollection AddFooEndpoint(this IServiceCollection services) => services
        .AddFluentValidationAutoValidation(validation => validation.DisableDataAnnotationsValidation = true)
        .AddSingleton<IValidator<FooQuery>, FooQueryValidator>()
        .AddSingleton(_ => new MapperConfiguration(mapping => mapping.AddProfile<FooMapping>()).CreateMapper());
}
