using System.Text.RegularExpressions;
using Superpower;
using Superpower.Model;
using Superpower.Parsers;
using Ttf.Rules.Model;
using Ttf.Rules.Values;
using TermParser = Superpower.TokenListParser<Ttf.Rules.Reading.Lexeme, Ttf.Rules.Model.Term>;

namespace Ttf.Rules.Reading;

/// <summary>The grammar of expressions, from the tightest binding to the loosest.</summary>
internal static partial class TermGrammar
{
    public static readonly Dictionary<string, Operator> Functions = Enum.GetValues<Operator>()
        .Where(op => op is >= Operator.Min and <= Operator.Round)
        .ToDictionary(op => op.Symbol, StringComparer.OrdinalIgnoreCase);

    public static readonly TokenListParser<Lexeme, Name> Name =
        Token.EqualTo(Lexeme.Name).Select(token => new Name(token.Place(), token.ToStringValue())).Named("a name");

    private static readonly TokenListParser<Lexeme, Term[]> Terms = Parse.Ref(() => Term!)
        .AtLeastOnceDelimitedBy(Token.EqualTo(Lexeme.Comma));

    private static readonly TermParser Literal = Token
        .Matching<Lexeme>(kind => kind is Lexeme.Number or Lexeme.Text or Lexeme.Date or Lexeme.True or Lexeme.False, "a value")
        .Select(token => (Term)ToConstant(token));

    private static readonly TermParser NameOrCall = Name.Then(name => Terms
        .Between(Token.EqualTo(Lexeme.Open), Token.EqualTo(Lexeme.Close))
        .Select(arguments => (Term)new Operation(name.Place, Functions[name.Text], arguments))
        .OptionalOrDefault(name));

    private static readonly TermParser Factor =
        from number in Token.EqualTo(Lexeme.Factor)
        from name in NameOrCall
        select (Term)new Operation(number.Place(), Operator.Multiply, [ToConstant(number), name]);

    private static readonly TermParser Bracketed = Parse.Ref(() => Term!).Between(Token.EqualTo(Lexeme.Open), Token.EqualTo(Lexeme.Close));

    /// <summary>One value with no operator between its parts, as in a default or an example.</summary>
    public static readonly TermParser Signed = Prefixed(
        Lexeme.Minus, Operator.Negate, Parse.OneOf(NameOrCall, Literal, Bracketed, Factor).Named("a value"));

    private static readonly TermParser Product = Chain(
        Signed, new() { [Lexeme.Times] = Operator.Multiply, [Lexeme.Slash] = Operator.Divide });

    private static readonly TermParser Sum = Chain(Product, new() { [Lexeme.Plus] = Operator.Add, [Lexeme.Minus] = Operator.Subtract });

    private static readonly TokenListParser<Lexeme, Operation> ComparedWith = Parse.OneOf(
        from op in Symbol(new()
        {
            [Lexeme.Equal] = Operator.Equal,
            [Lexeme.DoubleEqual] = Operator.Equal,
            [Lexeme.NotEqual] = Operator.NotEqual,
            [Lexeme.Less] = Operator.Less,
            [Lexeme.LessOrEqual] = Operator.LessOrEqual,
            [Lexeme.Greater] = Operator.Greater,
            [Lexeme.GreaterOrEqual] = Operator.GreaterOrEqual,
        })
        from right in Sum
        select new Operation(default, op, [right]),
        from keyword in Token.EqualTo(Lexeme.In)
        from options in Terms.Between(Token.EqualTo(Lexeme.OpenSquare), Token.EqualTo(Lexeme.CloseSquare))
        select new Operation(default, Operator.In, options));

    private static readonly TermParser Comparison = Sum.Then(left => ComparedWith
        .Select(rest => (Term)(rest with { Place = left.Place, Operands = [left, .. rest.Operands] }))
        .OptionalOrDefault(left));

    private static readonly TermParser Conjunction = Chain(
        Prefixed(Lexeme.Not, Operator.Not, Comparison), new() { [Lexeme.And] = Operator.And });

    public static readonly TermParser Term = Chain(Conjunction, new() { [Lexeme.Or] = Operator.Or });

    /// <summary>The text between the quotes.</summary>
    public static string Unquote(Token<Lexeme> token) => Escape.Replace(token.ToStringValue()[1..^1], "$1");

    // SyntaxProblems has already refused a literal that cannot be read.
    private static Constant ToConstant(Token<Lexeme> token)
    {
        var type = token.Kind switch
        {
            Lexeme.Text => DataType.Text,
            Lexeme.Date => DataType.Date,
            Lexeme.True or Lexeme.False => DataType.Bool,
            _ => DataType.Decimal,
        };
        Value value = default;
        ValueReader.Read(type, type == DataType.Text ? Unquote(token) : token.ToStringValue(), ref value);
        return new Constant(token.Place(), type, value);
    }

    private static TokenListParser<Lexeme, Operator> Symbol(Dictionary<Lexeme, Operator> operators) =>
        Token.Matching<Lexeme>(operators.ContainsKey, "an operator").Select(token => operators[token.Kind]);

    private static TermParser Chain(TermParser operand, Dictionary<Lexeme, Operator> operators) =>
        Parse.Chain(Symbol(operators), operand, (op, left, right) => new Operation(left.Place, op, [left, right]));

    private static TermParser Prefixed(Lexeme prefix, Operator op, TermParser operand) =>
        from prefixes in Token.EqualTo(prefix).Many()
        from term in operand
        select Enumerable.Reverse(prefixes).Aggregate(term, (inner, token) => op == Operator.Negate && inner is Constant { Type.Kind: Kind.Decimal } number
            ? number with { Place = token.Place(), Value = Value.Of(-number.Value.Number) }
            : new Operation(token.Place(), op, [inner]));

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape { get; }
}
