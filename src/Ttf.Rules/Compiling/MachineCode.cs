using System.Linq.Expressions;
using System.Text;
using Ttf.Rules.Running;

namespace Ttf.Rules.Compiling;

/// <summary>
/// Has the runtime compile one calculation's rules, which takes about half a millisecond each. Large rule sets are
/// tables of rules that differ only in their constants, so after the first few, rules of one shape share their code.
/// </summary>
internal sealed class MachineCode : ExpressionVisitor
{
    /// <summary>How many rules get code of their own, which runs a little faster.</summary>
    public const int Unshared = 200;

    private readonly ParameterExpression _constantsParameter = Expression.Parameter(typeof(object[]), "constants");
    private readonly Dictionary<string, Func<Worksheet, object?[], bool>> _byShape = [];
    private readonly StringBuilder _shape = new();
    private readonly List<object?> _constants = [];
    private int _compiled;

    public Func<Worksheet, bool> For(Expression rule, ParameterExpression sheet)
    {
        if (_compiled++ < Unshared)
        {
            return Expression.Lambda<Func<Worksheet, bool>>(rule, sheet).Compile();
        }

        _shape.Clear();
        _constants.Clear();
        var (general, shape, constants) = (Visit(rule), _shape.ToString(), _constants.ToArray());
        if (!_byShape.TryGetValue(shape, out var shared))
        {
            _byShape[shape] = shared = Expression.Lambda<Func<Worksheet, object?[], bool>>(general, sheet, _constantsParameter).Compile();
        }

        return Bind(shared, constants);
    }

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(node))]
    public override Expression? Visit(Expression? node)
    {
        _shape.Append((int?)node?.NodeType).Append(node?.Type.Name).Append((node as MethodCallExpression)?.Method.Name ?? (node as MemberExpression)?.Member.Name).Append('(');
        var visited = base.Visit(node);
        _shape.Append(')');
        return visited;
    }

    protected override Expression VisitConstant(ConstantExpression node)
    {
        _constants.Add(node.Value);
        return Expression.Convert(Expression.ArrayIndex(_constantsParameter, Expression.Constant(_constants.Count - 1)), node.Type);
    }

    private static Func<Worksheet, bool> Bind(Func<Worksheet, object?[], bool> shared, object?[] constants) => sheet => shared(sheet, constants);
}
