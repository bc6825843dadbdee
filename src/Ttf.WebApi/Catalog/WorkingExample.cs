using Ttf.Rules.Model;
using Ttf.Rules.Running;
using Ttf.Rules.Values;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Catalog;

/// <summary>Inputs for the page and the OpenAPI document to start from.</summary>
internal static class WorkingExample
{
    private static readonly int[] Guesses = [1, 20, 50, 100, 1000, 0];

    /// <summary>The first <c>example</c> line that base answers or, failing that, made-up values that it answers.</summary>
    public static NamedValues Of(Calculation calculation)
    {
        var sheet = calculation.NewWorksheet();
        var candidates = calculation.Providers.OfType<RuleProvider>().SelectMany(provider => provider.Examples)
            .Concat(Guesses.Select((number, attempt) => Array.ConvertAll(calculation.Inputs, input => Guess(input, number, attempt))));
        return new(calculation.Inputs, candidates.FirstOrDefault(IsAnswered) ?? candidates.First());

        bool IsAnswered(Value[] inputs)
        {
            inputs.CopyTo(sheet.Values, 0);
            return calculation.Base.Evaluate(sheet) is null;
        }
    }

    private static Value Guess(Field input, int number, int attempt) => input.Default ?? input.Type.Kind switch
    {
        Kind.Bool => Value.Of(attempt % 2 == 0),
        Kind.Int => Value.Of(number),
        Kind.Decimal => Value.Of((decimal)number),
        Kind.Date => Value.Of(new DateOnly(2026, 1, 31).AddYears(attempt)),
        Kind.Enum => Value.Of(attempt % input.Type.Members.Count),
        _ => Value.Of("text"),
    };
}
