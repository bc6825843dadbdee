using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Text;
using Ttf.Rules.Running;

namespace Ttf.Rules.Compiling;

/// <summary>Large rule sets are tables of rules that differ only in their constants, so each shape is compiled once.</summary>
internal sealed class SharedCode : ExpressionVisitor
{
    private readonly ParameterExpression _sheet = Expression.Parameter(typeof(Worksheet), "sheet");
    private readonly ParameterExpression _constantsParameter = Expression.Parameter(typeof(object[]), "constants");
    private readonly Dictionary<CheckedRule, Func<Worksheet, bool>> _byRule = [];
    private readonly Dictionary<string, Func<Worksheet, object?[], bool>> _byShape = [];
    private readonly StringBuilder _shape = new();
    private readonly List<object?> _constants = [];

    public Func<Worksheet, bool> For(CheckedRule rule) => _byRule.TryGetValue(rule, out var known) ? known : _byRule[rule] = Compile(rule);

    [return: NotNullIfNotNull(nameof(node))]
    public override Expression? Visit(Expression? node)
    {
        var member = (node as MethodCallExpression)?.Method.Name ?? (node as MemberExpression)?.Member.Name;
        _shape.Append((int?)node?.NodeType).Append(node?.Type.Name).Append(member).Append('(');
        var visited = base.Visit(node);
        _shape.Append(')');
        return visited;
    }

    protected override Expression VisitConstant(ConstantExpression node)
    {
        _constants.Add(node.Value);
        return Expression.Convert(Expression.ArrayIndex(_constantsParameter, Expression.Constant(_constants.Count - 1)), node.Type);
    }

    private static Func<Worksheet, bool> Bind(Func<Worksheet, object?[], bool> shared, object?[] constants) =>
        sheet => shared(sheet, constants);

    private Func<Worksheet, bool> Compile(CheckedRule rule)
    {
        _shape.Clear();
        _constants.Clear();
        var (general, shape) = (Visit(RuleCompiler.Compile(rule, _sheet)), _shape.ToString());
        if (!_byShape.TryGetValue(shape, out var shared))
        {
            _byShape[shape] = shared = Expression.Lambda<Func<Worksheet, object?[], bool>>(general, _sheet, _constantsParameter).Compile();
        }

        return Bind(shared, [.. _constants]);
    }
}
