using AutoMapper;
using Ttf.BusinessLayer;
using Ttf.Rules.Values;

namespace Ttf.WebApi.Foo;

/// <summary>Between Foo's view models and its domain types. Keep every map flat: docs/architecture.md says why.</summary>
internal sealed class FooMapping : Profile
{
    public FooMapping()
    {
        CreateMap<string?, bool>().ConvertUsing(text => !string.IsNullOrWhiteSpace(text) && Read(DataType.Bool, text) != 0);
        CreateMap<string?, int>().ConvertUsing(text => Read(DataType.Int, text));

        CreateMap<FooQuery, FooInput>();
        CreateMap<FooResult, FooAnswer>();
    }

    private static int Read(DataType type, string? text)
    {
        Value value = default;
        return ValueReader.Read(type, text.AsSpan().Trim(), ref value) is null
            ? value.Whole
            : throw new InvalidOperationException("Validate a query before mapping it.");
    }
}
