using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Ttf.BusinessLayer.Serving;
using Ttf.Rules.Checking;
using Ttf.Rules.Compiling;
using Ttf.Rules.Model;
using Ttf.Rules.Reading;
using Ttf.Rules.Running;

namespace Ttf.BusinessLayer;

/// <summary>
/// What <see cref="BaseFooCalculator"/> and its subclasses declare their rules with, in their constructors.
/// A class's own rules are tried top to bottom, then its parent's.
/// </summary>
public abstract partial class FooRules
{
    private readonly List<Statement> _statements = [.. FooContract.Declarations];
    private RuleProvider? _provider;

    private protected FooRules()
    {
    }

    /// <summary>Compiled on first use, when every constructor has had its say.</summary>
    internal RuleProvider Provider => _provider ??= Compile();

    public FooResult Calculate(FooInput input) => FooContract.Calculate(Provider, input);

    /// <summary>X is <paramref name="x"/> when the condition on A, B and C holds.</summary>
    protected void Category(FooCategory x, Expression<Func<bool, bool, bool, bool>> when) =>
        Declare(LambdaReader.Read(when, "A", "B", "C"), "X", Member(x));

    /// <summary>Y follows this formula of D, E and F when X is <paramref name="x"/>. All three arrive as decimals.</summary>
    protected void Formula(
        FooCategory x,
        Expression<Func<decimal, decimal, decimal, decimal>> formula,
        [CallerArgumentExpression(nameof(formula))] string source = "")
    {
        // C# turns (1 / 2) into 0 before the expression tree is built, so only the source text shows the mistake.
        if (IntegerDivision.Match(source) is { Success: true } division)
        {
            throw new ArgumentException(
                $"{GetType().Name}: C# drops the fraction of '{division.Value.Trim()}'. Put an m after one of the numbers, as in 1m / 2.",
                nameof(formula));
        }

        Declare(
            new Operation(Place.Start, Operator.Equal, [new Name(Place.Start, "X"), Member(x)]),
            "Y",
            LambdaReader.Read(formula, "D", "E", "F"));
    }

    // Whole-number literals, alone or in brackets, at the start of a product and divided by another.
    [GeneratedRegex(@"(?<=([(,>+]|[\w)]\s*-)[\s-]*)(\d[\d_]*|\([-+*\d_\s]+\))(\s*\*\s*(\d[\d_]*|\([-+*\d_\s]+\)))*\s*/[\s-]*(\d[\d_]*(?![\w.])|\([-+*\d_\s]+\))")]
    private static partial Regex IntegerDivision { get; }

    private static Name Member(FooCategory x) => new(Place.Start, x.ToString());

    private void Declare(Term condition, string target, Term value) =>
        _statements.Add(new Rule(Place.Start, condition, new Name(Place.Start, target), Effect.Set, value));

    private RuleProvider Compile()
    {
        // Constructors run from the base class down, so a class's own rules are those after its parent's.
        var parent = GetType() == typeof(BaseFooCalculator) ? null : NewParent();
        var own = _statements[(parent?._statements.Count ?? 0)..];
        var problems = new Problems(GetType().Name);
        var source = new ProviderSource(FooScanning.KeyOf(GetType()), parent is null ? FooContract.Description : null, own);
        return ProviderBuilder.Build(source, parent?.Provider, new MachineCode(), problems)
            ?? throw new InvalidOperationException(string.Join(' ', problems.InOrder));
    }

    private FooRules NewParent() =>
        GetType().BaseType is { IsAbstract: false } parent && parent.GetConstructor(Type.EmptyTypes) is { } constructor
            ? (FooRules)constructor.Invoke(null)
            : throw new InvalidOperationException(
                $"{GetType().Name} extends {GetType().BaseType!.Name}, which must be a provider itself: "
                + "not abstract, and with a public constructor that takes nothing.");
}
