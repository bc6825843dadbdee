using System.Linq.Expressions;
using Ttf.Rules.Model;
using Ttf.Rules.Running;
using Ttf.Rules.Values;
using static System.Linq.Expressions.Expression;
using Constant = Ttf.Rules.Model.Constant;
using Field = Ttf.Rules.Model.Field;

namespace Ttf.Rules.Compiling;

/// <summary>Turns one checked rule into an expression tree that works on a <see cref="Worksheet"/>.</summary>
internal sealed class RuleCompiler
{
    private readonly ParameterExpression _sheet;

    private RuleCompiler(ParameterExpression sheet) => _sheet = sheet;

    /// <summary>Code that says whether the condition holds and, if so, writes the value. Both are void if the sheet has halted.</summary>
    public static Expression Compile(CheckedRule rule, ParameterExpression sheet)
    {
        var compiler = new RuleCompiler(sheet);
        Expression effect = rule.Effect is Effect.Set or Effect.Add
            ? Block(compiler.Store(rule.Source, rule.Target), Constant(true))
            : Constant(true);
        return rule.Source.Condition is { } condition ? AndAlso(compiler.Emit(condition).Code, effect) : effect;
    }

    private BinaryExpression Store(Rule rule, Field target)
    {
        var value = Emit(rule.Value!).Plain;
        var (member, code) = target.Type.Kind switch
        {
            Kind.Decimal => (nameof(Value.Number), value),
            Kind.Text or Kind.List => (nameof(Value.Text), value),
            Kind.Int => (nameof(Value.Whole), Call(Arithmetic.ToInt, value, _sheet)),
            Kind.Bool => (nameof(Value.Whole), Condition(value, Constant(1), Constant(0))),
            _ => (nameof(Value.Whole), value),
        };
        return Assign(Field(rule.Effect == Effect.Add ? Field(_sheet, nameof(Worksheet.Addend)) : Slot(target), member), code);
    }

    private Operand Emit(Term term) => term switch
    {
        Constant { Type.Kind: Kind.Decimal } number => Operand.Of(number.Value.Number),
        Constant { Type.Kind: Kind.Text } text => new(Constant(text.Value.Text)),
        Constant { Type.Kind: Kind.Bool } truth => new(Constant(truth.Value.Whole != 0)),
        Constant dateOrMember => new(Constant(dateOrMember.Value.Whole)),
        Reference reference => Read(reference.Field),
        _ => Apply((Operation)term, Array.ConvertAll(((Operation)term).Operands, Emit)),
    };

    private Operand Read(Field field)
    {
        var kind = field.Type.Kind;
        Expression code = Field(
            Slot(field), kind == Kind.Decimal ? nameof(Value.Number) : kind == Kind.Text ? nameof(Value.Text) : nameof(Value.Whole));
        if (field.Role != Role.Input)
        {
            code = Block(Expression.Call(_sheet, nameof(Worksheet.Need), null, Constant(field.Slot)), code);
        }

        return kind == Kind.Int ? Operand.OfInt(code) : new(kind == Kind.Bool ? NotEqual(code, Constant(0)) : code);
    }

    private Operand Apply(Operation operation, Operand[] operands)
    {
        var (a, b) = (operands[0], operands[^1]);
        return operation.Operator switch
        {
            Operator.Or => new(OrElse(a.Code, b.Code)),
            Operator.And => new(AndAlso(a.Code, b.Code)),
            Operator.Not => new(Not(a.Code)),
            Operator.Equal => Compare(ExpressionType.Equal, a, b),
            Operator.NotEqual => Compare(ExpressionType.NotEqual, a, b),
            Operator.Less => Compare(ExpressionType.LessThan, a, b),
            Operator.LessOrEqual => Compare(ExpressionType.LessThanOrEqual, a, b),
            Operator.Greater => Compare(ExpressionType.GreaterThan, a, b),
            Operator.GreaterOrEqual => Compare(ExpressionType.GreaterThanOrEqual, a, b),
            Operator.In => IsIn(a, operands[1..]),
            Operator.Subtract when operation.Operands[0].Type == DataType.Date => Operand.OfInt(Subtract(a.Code, b.Code)),
            Operator.Add => Operand.Aligned(ExpressionType.Add, a, b) ?? Guarded(Arithmetic.Add, a, b),
            Operator.Subtract => Operand.Aligned(ExpressionType.Subtract, a, b) ?? Guarded(Arithmetic.Subtract, a, b),
            Operator.Multiply => Operand.Product(a, b) ?? Guarded(Arithmetic.Multiply, a, b),
            Operator.Divide => Operand.Quotient(a, b) ?? Guarded(Arithmetic.Divide, a, b),
            Operator.Negate => a with { Code = Negate(a.Code) },
            Operator.Round => Guarded(Arithmetic.Round, a, operands.Length == 2 ? b : Operand.Of(0)),
            Operator.Min or Operator.Max => operands.Aggregate((left, right) => Pick(operation.Operator, left.Plain, right.Plain)),
            Operator.Abs => new(Call(decimal.Abs, a.Plain)),
            Operator.Floor => new(Call(decimal.Floor, a.Plain)),
            Operator.Ceil => new(Call(decimal.Ceiling, a.Plain)),
            Operator.Count => Operand.OfInt(a.Code),
            _ => new(Call(Translate, a.Code, Constant(operation.Operands[0].Type!.Members.Select(name => operation.Type!.IndexOf(name)).ToArray()))),
        };
    }

    private static Operand Compare(ExpressionType comparison, Operand a, Operand b) => a.Code.Type == typeof(string)
        ? new(MakeBinary(comparison, Call(CompareText, a.Code, b.Code), Constant(0)))
        : Operand.Aligned(comparison, a, b) ?? new(MakeBinary(comparison, a.Plain, b.Plain));

    private static Operand IsIn(Operand sought, Operand[] options)
    {
        var once = Variable(sought.Code.Type);
        var any = options.Select(option => Compare(ExpressionType.Equal, sought with { Code = once }, option).Code).Aggregate(OrElse);
        return new(Block([once], Assign(once, sought.Code), any));
    }

    // Math has overloads for decimals and for ints, which is what dates are here.
    private static Operand Pick(Operator minOrMax, Expression a, Expression b) =>
        new(Expression.Call(typeof(Math), minOrMax.ToString(), null, a, b));

    private static int CompareText(string? a, string? b) => string.Compare(a, b, StringComparison.OrdinalIgnoreCase);

    // A halted rule runs on with whatever its slots held, so the member may be out of range.
    private static int Translate(int member, int[] table) => (uint)member < table.Length ? table[member] : -1;

    private static MethodCallExpression Call(Delegate method, params Expression[] arguments) => Expression.Call(method.Method, arguments);

    private Operand Guarded(Func<decimal, decimal, Worksheet, decimal> method, Operand a, Operand b) =>
        new(Call(method, a.Plain, b.Plain, _sheet));

    private IndexExpression Slot(Field field) => ArrayAccess(Field(_sheet, nameof(Worksheet.Values)), Constant(field.Slot));
}
