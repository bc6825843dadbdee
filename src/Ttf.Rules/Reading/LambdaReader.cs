using System.Globalization;
using System.Linq.Expressions;
using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Reading;

/// <summary>Reads a C# lambda as a term. The lambda itself never runs, so all of its arithmetic becomes decimal.</summary>
internal sealed class LambdaReader(LambdaExpression lambda, string[] names)
{
    private static readonly Dictionary<ExpressionType, Operator> Symbols = new()
    {
        [ExpressionType.OrElse] = Operator.Or,
        [ExpressionType.AndAlso] = Operator.And,
        [ExpressionType.Not] = Operator.Not,
        [ExpressionType.Equal] = Operator.Equal,
        [ExpressionType.NotEqual] = Operator.NotEqual,
        [ExpressionType.LessThan] = Operator.Less,
        [ExpressionType.LessThanOrEqual] = Operator.LessOrEqual,
        [ExpressionType.GreaterThan] = Operator.Greater,
        [ExpressionType.GreaterThanOrEqual] = Operator.GreaterOrEqual,
        [ExpressionType.Add] = Operator.Add,
        [ExpressionType.Subtract] = Operator.Subtract,
        [ExpressionType.Multiply] = Operator.Multiply,
        [ExpressionType.Divide] = Operator.Divide,
        [ExpressionType.Negate] = Operator.Negate,
    };

    private static readonly Dictionary<string, Operator> Functions = new()
    {
        [nameof(Math.Min)] = Operator.Min,
        [nameof(Math.Max)] = Operator.Max,
        [nameof(Math.Abs)] = Operator.Abs,
        [nameof(Math.Floor)] = Operator.Floor,
        [nameof(Math.Ceiling)] = Operator.Ceil,
    };

    /// <param name="lambda">The lambda to read.</param>
    /// <param name="names">The declared names that its parameters stand for, by position.</param>
    /// <exception cref="NotSupportedException">The lambda uses something that the rule language lacks.</exception>
    public static Term Read(LambdaExpression lambda, params string[] names) => new LambdaReader(lambda, names).Read(lambda.Body);

    private Term Read(Expression node) => node switch
    {
        ParameterExpression parameter => new Name(Place.Start, names[lambda.Parameters.IndexOf(parameter)]),
        ConstantExpression or MemberExpression when Captured(node) is bool truth =>
            new Constant(Place.Start, DataType.Bool, Value.Of(truth)),
        ConstantExpression or MemberExpression when Captured(node) is (decimal or int or long) and var number =>
            new Constant(Place.Start, DataType.Decimal, Value.Of(Convert.ToDecimal(number, CultureInfo.InvariantCulture))),
        UnaryExpression { NodeType: ExpressionType.Convert } widening when widening.Type == typeof(decimal) => Read(widening.Operand),
        UnaryExpression unary when Symbols.TryGetValue(unary.NodeType, out var op) => Apply(op, [unary.Operand]),
        BinaryExpression binary when Symbols.TryGetValue(binary.NodeType, out var op) => Apply(op, [binary.Left, binary.Right]),
        MethodCallExpression call when IsMath(call) && Functions.TryGetValue(call.Method.Name, out var op) => Apply(op, call.Arguments),
        MethodCallExpression { Method.Name: nameof(Math.Round), Arguments: [.., ConstantExpression { Value: MidpointRounding.AwayFromZero }] } call
            when IsMath(call) => Apply(Operator.Round, call.Arguments.SkipLast(1)),
        _ => throw new NotSupportedException(
            $"A rule cannot use '{node}'. It can use its parameters, decimal and int values, && || !, comparisons, + - * /, "
            + "and Math.Min, Max, Abs, Floor, Ceiling and Round (with MidpointRounding.AwayFromZero)."),
    };

    private Operation Apply(Operator op, IEnumerable<Expression> operands) => new(Place.Start, op, [.. operands.Select(Read)]);

    private static bool IsMath(MethodCallExpression call) =>
        call.Method.DeclaringType == typeof(Math) || call.Method.DeclaringType == typeof(decimal);

    // A constant, or a variable or field that the lambda closes over. It is read once, now.
    private static object? Captured(Expression? node) => node switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: System.Reflection.FieldInfo field } member => field.GetValue(Captured(member.Expression)),
        _ => null,
    };
}
