using System.Linq.Expressions;

namespace Ttf.Rules.Compiling;

/// <summary>
/// The code for one term. A number built from ints and constants is kept as a <see cref="long"/> count of
/// 10^-<see cref="Scale"/> for as long as <see cref="Bound"/>, its largest possible size, proves that it fits.
/// That is several times faster than <see cref="decimal"/>, and gives the same value because neither rounds there.
/// </summary>
internal readonly record struct Operand(Expression Code, int Scale = 0, UInt128 Bound = default)
{
    private const int MostScale = 18;

    public bool IsScaled => Code.Type == typeof(long);

    /// <summary>The code as a decimal, if it is a number.</summary>
    public Expression Plain => this switch
    {
        { Code: ConstantExpression { Value: long units } } => Expression.Constant(ToDecimal(units, Scale)),
        { IsScaled: true } => Expression.Call(((Func<long, int, decimal>)ToDecimal).Method, Code, Expression.Constant(Scale)),
        _ => Code,
    };

    public static Operand OfInt(Expression code) => new(Expression.Convert(code, typeof(long)), 0, 1UL << 31);

    public static Operand Of(decimal number) =>
        number.Scale <= MostScale && Math.Abs(number) <= long.MaxValue / PowerOfTen(number.Scale) && (long)(number * PowerOfTen(number.Scale)) is var units
            ? new(Expression.Constant(units), number.Scale, (ulong)Math.Abs(units))
            : new(Expression.Constant(number));

    /// <summary>Both as counts of the same unit, if both still fit.</summary>
    public static (Operand Left, Operand Right)? Align(Operand a, Operand b) =>
        a.Rescale(Math.Max(a.Scale, b.Scale)) is { } left && b.Rescale(left.Scale) is { } right ? (left, right) : null;

    public static Operand? Sum(ExpressionType addOrSubtract, Operand a, Operand b) =>
        Align(a, b) is var (left, right) ? IfItFits(Expression.MakeBinary(addOrSubtract, left.Code, right.Code), left.Scale, left.Bound + right.Bound) : null;

    public static Operand? Product(Operand a, Operand b) =>
        a.IsScaled && b.IsScaled ? IfItFits(Expression.Multiply(a.Code, b.Code), a.Scale + b.Scale, a.Bound * b.Bound) : null;

    /// <summary>Dividing by 10, 100 and so on only moves the point.</summary>
    public static Operand? Quotient(Operand a, Operand b) =>
        a.IsScaled && b is { Scale: 0, Code: ConstantExpression { Value: long divisor and > 0 } }
            && (int)Math.Log10(divisor) is var places && PowerOfTen(places) == divisor
            ? IfItFits(a.Code, a.Scale + places, a.Bound)
            : null;

    private static Operand? IfItFits(Expression code, int scale, UInt128 bound) =>
        scale <= MostScale && bound <= long.MaxValue ? new(code, scale, bound) : null;

    private static long PowerOfTen(int exponent) => exponent == 0 ? 1 : 10 * PowerOfTen(exponent - 1);

    private static decimal ToDecimal(long units, int scale)
    {
        var size = units < 0 ? -units : units;
        return new decimal((int)size, (int)(size >> 32), 0, units < 0, (byte)scale);
    }

    private Operand? Rescale(int scale) =>
        !IsScaled ? null
        : scale == Scale ? this
        : IfItFits(Expression.Multiply(Code, Expression.Constant(PowerOfTen(scale - Scale))), scale, Bound * (ulong)PowerOfTen(scale - Scale));
}
